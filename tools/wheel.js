/** Builds the page, and puts what a wheel carries beside the Python source. `wheel_backend.py` runs this. */

import "./build.js";
import { copyWidget } from "./python.js";

copyWidget();
