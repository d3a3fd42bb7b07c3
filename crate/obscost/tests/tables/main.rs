//! The readers of tables, on folders of files and on tables written here.

mod folders;
mod support;
