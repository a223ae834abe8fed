#!/usr/bin/env bash
# record-runs.sh MPGRAPH > released-runs.tsv
#
# Records what seeded runs come to. MPGRAPH must be the binary of commit 7959019,
# as the record is what later versions are held to.
set -euo pipefail
mpgraph=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

digest() { sha256sum | cut -c1-12; }

record() {
	local graph=$1 colors=$2 tie=$3 model=$4 p=$5 flags=()
	seed=$((seed + 1))
	[ "$model" != G ] || flags=(-p "$p")
	"$mpgraph" sim "$graph" --colors "$colors" --tie "$tie" --model "$model" "${flags[@]}" --seed "$seed" \
		--max-steps 2000 --json --trace "$scratch/trace" -o "$scratch/final.csv" >"$scratch/result" 2>/dev/null
	{
		printf '%s\n' "$graph" "$colors" "$tie" "$model" "$p" "$seed"
		for key in steps switches outcome conflicts_start conflicts_end; do
			sed -nE "s/^  \"$key\": \"?([^\",]*).*/\1/p" "$scratch/result"
		done
		awk -F, 'NR == 1 { while ($++column != "color"); next } { print $column }' "$scratch/final.nodes.csv" | digest
		tail -n +2 "$scratch/trace" | digest
	} | paste -s
}

seed=0
printf '%s\n' graph colors tie model p seed steps switches outcome conflicts_start conflicts_end final trace | paste -s
for model in A B C D E F G; do
	for graph in gnp:300:0.03:seed=1 regular:1000:9:seed=2 preferential:400:3:seed=3 torus:12:12 complete:70; do
		record "$graph" 2 lowest "$model" 0.3
		record "$graph" 4 lowest "$model" 0.3
		[ "$model" = E ] || record "$graph" 4 random "$model" 0.8
	done
	record sqrt:4 2 lowest "$model" 0.5
	record sqrt:4:colors=4 4 lowest "$model" 0.5
done
record gnp:60:0.1:seed=4 4 random E 1
# This graph is large enough for its steps to be shared among cores.
for model in E G; do
	for colors in 2 3 4; do
		record regular:20000:5:seed=5 "$colors" lowest "$model" 0.6
	done
done
