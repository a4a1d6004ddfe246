#!/usr/bin/env bash
# Fuzzes the MPS and LP readers, guided by coverage: fuzz.sh WORK_FOLDER [SECONDS]
# Needs afl-fuzz (AFL++) and sharpfuzz (the .NET tool SharpFuzz.CommandLine). A second run resumes the first.
# It ends after ten minutes without a new edge of the code, and exits with 1 if an input crashed or hung.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=${1:?Give a folder to work in.}
samples=$here/../../tests/Modeling/Files

mkdir -p "$work/seeds"
cp "$samples"/Cases/*.{lp,mps} "$samples"/Golden/* "$work/seeds"
gzip -c "$samples/Cases/logic.lp" > "$work/seeds/packed"
iconv -t UTF-16 "$samples/Cases/objsen.mps" > "$work/seeds/wide"

# The dictionary is every keyword that the readers spell out.
grep -rhoE "\"[A-Z'.-][A-Z0-9'.:-]+\"" "$here/../../src/Modeling/Files" | sort -u > "$work/keywords"
printf '"%s"\n' '->' '::' '1e308' '1e999' '-inf' '1e20' >> "$work/keywords"

rm -rf "$work/bin"
dotnet build "$here" -p:RunAnalyzers=false -v q
cp -r "$here/bin/Debug/net10.0" "$work/bin"
sharpfuzz "$work/bin/Halfspace.dll" Halfspace.Files Halfspace.Reformulation
AFL_NO_UI=1 AFL_SKIP_BIN_CHECK=1 AFL_AUTORESUME=1 afl-fuzz -i "$work/seeds" -o "$work/found" -x "$work/keywords" \
    -t 10000 -G 4096 -V "${2:-86400}" -- dotnet "$work/bin/Fuzz.dll" > "$work/log" &
fuzzer=$!
trap 'kill "$fuzzer" 2> /dev/null || true' EXIT

# AFL++ also keeps an input that only goes round a loop more often, and those never run out. It marks the others +cov.
last=$SECONDS
seen=
while kill -0 "$fuzzer" 2> /dev/null && ((SECONDS - last < 600)); do
    sleep 5
    newest=$(find "$work/found/default/queue" -name '*+cov' ! -name '*orig:*' -printf '%f\n' | sort | tail -1)
    if [[ $newest != "$seen" ]]; then
        seen=$newest
        last=$SECONDS
    fi
done
kill "$fuzzer" 2> /dev/null || true
wait "$fuzzer" || { tail "$work/log"; exit 2; }
echo "No new edge in the last $((SECONDS - last)) s."
grep -E '^(execs_done|edges_found|saved_)' "$work/found/default/fuzzer_stats"
! find "$work/found/default"/{crashes,hangs} -name 'id*' | grep .
