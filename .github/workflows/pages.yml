# Tests each pull request and each push to main, and publishes the dist/ that passed on main.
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
          - { name: latest, os: ubuntu-24.04, rust: stable, node: 24, steps: "" }
          # The oldest that the README names. Lints differ between compilers, so only the latest runs them.
          - { name: oldest, os: ubuntu-24.04, rust: "1.90", node: 20, steps: rust api scenes package }
          - { name: windows, os: windows-2025, rust: stable, node: 24, steps: rust api scenes }
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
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
          echo CHROMIUM=/usr/bin/google-chrome >> "$GITHUB_ENV"
      - run: node tools/test.js ${{ matrix.steps }}
      - if: matrix.name == 'latest'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist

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
