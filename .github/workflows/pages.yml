# Tests each pull request and each push to main, builds the Python wheels, and publishes the dist/ that passed on main.
# In the repository's settings, set Pages → Source to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages-${{ github.ref }}

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: latest, os: ubuntu-24.04, rust: stable, node: 24, python: "3.13", steps: "" }
          # The oldest that the README names. Lints differ between compilers, so only the latest runs them.
          - { name: oldest, os: ubuntu-24.04, rust: "1.90", node: 20, python: "3.11", steps: rust api scenes package python }
          - { name: windows, os: windows-2025, rust: stable, node: 24, python: "3.13", steps: rust api scenes }
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: rustup toolchain install ${{ matrix.rust }} --profile default --no-self-update
      # The wasm is compiled in target/web, apart from the native tests.
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.name }}
          workspaces: |
            . -> target
            . -> target/web
      # The runner has Chrome and Firefox. The tests install a program only as root, which the runner's user is not.
      - if: matrix.name == 'latest'
        run: |
          sudo apt-get update
          webkit=webkit2gtk-driver
          if apt-cache show webkitgtk-webdriver 2>/dev/null | grep -q .; then webkit=webkitgtk-webdriver; fi
          sudo apt-get install --yes --no-install-recommends "$webkit" xvfb poppler-utils
      - if: runner.os == 'Linux'
        run: echo CHROMIUM=/usr/bin/google-chrome >> "$GITHUB_ENV"
      - run: node tools/test.js ${{ matrix.steps }}
      - if: matrix.name == 'latest'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # One abi3 wheel serves every Python from 3.11 on. They are kept as the run's artifacts.
  wheels:
    name: wheel for ${{ matrix.target }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { os: macos-15, target: universal2-apple-darwin }
          - { os: windows-2025, target: x86_64-pc-windows-msvc }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.target }}
          workspaces: . -> target/web
      - run: node tools/wheel.js
      # On Linux this compiles in a manylinux container, so that the wheel also suits older systems.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          args: --release --out wheels
      - name: Install the wheel, solve a model and make a figure
        run: |
          python -m pip install wheels/*.whl
          python -c "import doctest, obscost; assert doctest.testmod(obscost) == (0, 3); obscost.show(lesson='toy')"
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.target }}
          path: wheels

  publish:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
