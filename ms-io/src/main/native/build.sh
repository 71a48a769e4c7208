#!/bin/sh
# build.sh JAVA_HOME TARGET: builds the JNI layer where that is possible. It never fails the build, because
# everything but Measurement Sets works without it. CASACORE_ROOT names a casacore outside the usual prefixes.
here=$(dirname "$0")
jdk=$1
library=$2/classes/org/robustcal/ms/table/casacore-jni.so
log=$2/casacore-jni.log
compiler=${CXX:-c++}

header=include/casacore/tables/Tables/Table.h
for prefix in "${CASACORE_ROOT:-/usr}" /usr/local ""; do
    [ -f "$prefix/$header" ] && break
done
[ -n "$prefix" ] || exit 0

if [ -f "$library" ] && [ -z "$(find "$here" "$prefix/$header" -newer "$library")" ]; then
    exit 0
fi
mkdir -p "$(dirname "$library")"
rm -f "$library"
set -- -I"$jdk/include" -I"$(dirname "$jdk"/include/*/jni_md.h)"
if [ "$prefix" != /usr ]; then
    set -- "$@" -isystem "$prefix/include" -L"$prefix/lib" -Wl,-rpath,"$prefix/lib"
fi
if "$compiler" -std=c++17 -O1 -ftree-vectorize -Wall -Wextra -shared -fPIC -fvisibility=hidden -s "$@" "$here"/*.cc \
    -o "$log.so" -lcasa_ms -lcasa_tables -lcasa_casa >"$log" 2>&1; then
    mv "$log.so" "$library"
else
    echo "casacore is installed, but its binding did not compile, so Measurement Sets will not open. See $log" >&2
fi
