#!/bin/sh
# A few random programs compute what their native builds do.
exec tests/csmith/check 1 4
