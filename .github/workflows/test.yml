name: Tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install the libraries that Qt takes from the system
        if: runner.os == 'Linux'
        run: >-
          sudo apt-get update && sudo apt-get install -y --no-install-recommends
          cg3 fonts-dejavu-core libgomp1 libegl1 libgl1 libfontconfig1 libdbus-1-3 libxkbcommon0
      - name: Install OpenMP
        if: runner.os == 'macOS'
        run: brew install libomp
      - name: Run the tests
        run: python run.py --test
        env:
          CI: "" # there are no corpora here, so the tests that need them are skipped
