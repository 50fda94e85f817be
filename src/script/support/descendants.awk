# Prints the processes that descend from root, given lines of a process and its parent.
{ parent[$1] = $2 }
END {
	for (pid in parent) {
		for (up = parent[pid]; up > 1 && up != root; up = parent[up]) continue
		if (up == root) print pid
	}
}
