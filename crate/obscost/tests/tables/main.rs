//! The readers of tables, on folders of files and on tables written here.

mod folders;
mod forms;
mod layouts;
mod reveals;
mod support;
mod units;
