# Sizes, which a probe spells out in its object file, so that no program has to run.

# Batches call it through this variable, which is empty in a script that asks for no size.
ic_read_sizes=read_sizes

# Prints the name and the value of each size in the object file that is its input.
read_sizes() {
	od -An -v -tx1 | run_awk "$ic_awk_sizes"
}

# read_size FILE: sets ic_detail. An object for link-time optimisation does not hold the size.
read_size() {
	ic_detail=$(read_sizes <"$1.out")
	[ "$ic_detail" ] || { start_compiler "$1" compile -fno-lto && ic_detail=$(read_sizes <"$1.out"); }
	ic_detail=${ic_detail#* }
}
