#!/usr/bin/env bash
# usage: own_rtl_test.sh BUILD_FOLDER EXAMPLE_FOLDER
# The example builds against an installed tvchain and passes, also with STREAMS; with a changed core it fails.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$1" --prefix "$work/prefix" >/dev/null
cp -r "$2" "$work/example"
cd "$work/example"

cmake -B build -G Ninja -DCMAKE_PREFIX_PATH="$work/prefix"
cmake --build build --parallel 1
build/check_my_ramdac

sed -i 's/my_ramdac.sv)/my_ramdac.sv STREAMS red_o)/' CMakeLists.txt
if cmake --build build --parallel 1 >output.txt; then exit 1; fi
grep 'STREAMS needs red_o to be an input' output.txt
sed -i 's/red_o/p_i blank_ni/' CMakeLists.txt
cmake --build build --parallel 1
build/check_my_ramdac

sed -i "s/Snow(1'b1)/Snow(1'b0)/" my_ramdac.sv
cmake --build build --parallel 1
status=0
build/check_my_ramdac >output.txt || status=$?
grep 'mismatch in mx82c171\.' output.txt
[[ $status == 1 && -s my_ramdac.fst && -s my_ramdac.gtkw ]]
