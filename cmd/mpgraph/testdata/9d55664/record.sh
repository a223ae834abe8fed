#!/usr/bin/env bash
# record.sh MPGRAPH
#
# Writes the files of this folder from roads.csv and roads.nodes.csv. MPGRAPH must be
# the binary of commit 9d55664, as later versions are held to what it stored.
set -euo pipefail
mpgraph=$1
cd "$(dirname "$0")"

"$mpgraph" convert roads.csv --keep-edges -o records.mpg
"$mpgraph" convert roads.csv --weight km -o weights.mpg
"$mpgraph" convert roads.csv --keep-edges -o book.xlsx
"$mpgraph" convert roads.csv --keep-edges -o table.parquet
"$mpgraph" convert roads.csv --keep-edges -o records.json
"$mpgraph" convert roads.csv --weight km -o weights.json

rule=(--rule majority --weight km --node-weight people --lambda 0.1)
"$mpgraph" sim roads.csv "${rule[@]}" --model F --seed 5 --trace rule.trace -o final.json
"$mpgraph" sim roads.csv "${rule[@]}" --model F --seed 5 --checkpoint rule.checkpoint --max-steps 1

study=(roads.csv --weight km --rule minority,majority --lambda 0,0.2 --model E,F --init random --seed 2 --runs 2)
"$mpgraph" sweep "${study[@]}" --shard 1/2 -o part1.csv
"$mpgraph" sweep "${study[@]}" --shard 2/2 -o part2.jsonl
"$mpgraph" sweep "${study[@]}" -o whole.csv

./runs.sh "$mpgraph" >runs.tsv
