#!/usr/bin/env bash
# runs.sh MPGRAPH
#
# Prints what seeded runs come to, under each rule and with --tries. The digest is
# that of the trace, and so covers every single switch.
set -euo pipefail
mpgraph=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A graph of 150 nodes with weights of both signs, from Lehmer's generator.
awk 'function draw(n) { x = x * 48271 % 2147483647; return x % n }
BEGIN {
	x = 1
	print "source,target,w" >"g.csv"
	for (i = 0; i < 600; i++) { u = draw(150); v = (u + 1 + draw(149)) % 150; print "n" u ",n" v "," (draw(40) - 8) / 10 >"g.csv" }
	print "id,size" >"g.nodes.csv"
	for (v = 0; v < 150; v++) print "n" v "," 1 + draw(5) >"g.nodes.csv"
}'

run() {
	seed=$((seed + 1))
	local result
	result=$("$mpgraph" sim "$@" --seed "$seed" --max-steps 500 --json --trace trace 2>/dev/null |
		sed -nE 's/^  "(steps|switches|outcome|bound|conflicts_end|cut_weight)": "?([^",]*).*/\2/p' | paste -s -d ' ')
	printf '%s\t%s\t%.12s\n' "$* --seed $seed" "$result" "$(sha256sum <trace)"
}

seed=0
for rule in '--rule majority' '--lambda 0.2' '--weight w' '--node-weight size' '--rule majority --weight w --node-weight size --lambda 0.1'; do
	for model in A B C D E F G; do
		run g.csv $rule --model "$model" --colors $((2 + seed % 2))
	done
	run g.csv $rule --model F --colors 4 --tie random
	run g.csv $rule --model B --tries 5
done
for model in E F G; do
	run g.csv --closed --model "$model"
	run torus:12:12 --rule majority --closed --model "$model" --colors 3
done
for model in A B C D; do
	run gnp:80:0.1:seed=1 --model "$model" --tries 20
	run g.csv --model "$model" --tries 10 --colors 3
done
