#!/bin/sh
# Makes docs/debugger.svg again, from the real program in a pseudo-terminal.
cd "$(dirname "$0")/.." && MPPLIFT_RENEW_PICTURE=1 exec cargo test --test terminal portrait
