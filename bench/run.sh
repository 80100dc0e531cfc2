#!/bin/sh
# Usage: run.sh [--debian13] [--quick] [NAME...]
# Runs the benchmark as an ordinary user, since browsers have no sandbox as root. Root is given up
# once, before the benchmark starts, so that no contender pays for it.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup/steps.sh

NOBODY=65534
export MULLION_TREE=/var/cache/mullion/bench

# Usage: enter SYSTEM. Makes a root of that system's folders, for this mount namespace alone.
# Within a chroot no sandbox could make its namespaces, and WebKit 2.38 has none beside /.dockerenv.
enter() {
	# The checkout and Node may lie where only root can go, so they get places of their own.
	exec 3<. 4<"$(command -v node)"
	mount -t tmpfs -o mode=755 none /mnt
	cd /mnt
	mkdir checkout node home
	chown "$BENCH_USER" home
	touch node/node
	mount --no-canonicalize --bind /proc/self/fd/3 checkout
	mount --no-canonicalize --bind /proc/self/fd/4 node/node
	exec 3<&- 4<&-
	for folder in /dev /proc /sys /tmp "$1"/bin "$1"/etc "$1"/lib* "$1"/run "$1"/sbin "$1"/usr "$1"/var; do
		if [ -L "$folder" ]; then
			cp -P "$folder" .
		else
			mkdir "${folder##*/}"
			mount --rbind "$folder" "${folder##*/}"
		fi
	done
	pivot_root . .
	umount --lazy .
	cd /checkout
}

build_in_tree() {
	rm -rf build/bench-native
	e2e/system/in-tree.sh meson setup /checkout/build/bench-native /checkout/native \
		-Dtests=true -Dclient=false &&
		e2e/system/in-tree.sh ninja -C /checkout/build/bench-native
}

system=host
for word; do
	shift
	if [ "$word" = --debian13 ]; then system=debian13; else set -- "$@" "$word"; fi
done

if [ -z "${BENCH_USER:-}" ]; then
	user=$(id -u):$(id -g)
	if [ "$(id -u)" = 0 ]; then
		user=$NOBODY:$NOBODY
	elif [ "$system" = host ]; then
		exec node --import tsx bench/main.ts "$@"
	fi
	[ "$system" = host ] || set -- --debian13 "$@"
	mkdir -p build/bench build/setup
	as_root env "PATH=$PATH:/usr/sbin:/sbin" "BENCH_USER=$user" unshare --mount sh bench/run.sh "$@"
	exit
fi

chown -R "$BENCH_USER" build/bench
if [ "$system" = host ]; then
	enter ''
else
	sh scripts/setup/system.sh bench
	step bench-native 'Building the shell for Weston 14' build/bench-native/shell/mullion-shell.so \
		"$(fingerprint native proto)" build_in_tree
	chown -R --reference=build build/bench-native build/setup
	built=/checkout/build/bench-native
	export MULLION_SHELL=$built/shell/mullion-shell.so MULLION_PROBE=$built/probe/mullion-probe.so
	export BENCH_OUTPUT=debian13
	enter "$MULLION_TREE"
fi
exec setpriv --reuid="${BENCH_USER%:*}" --regid="${BENCH_USER#*:}" --clear-groups \
	env -u NODE_EXTRA_CA_CERTS -u XDG_RUNTIME_DIR -u TMPDIR -u USER -u LOGNAME HOME=/home \
	PATH=/node:/usr/local/bin:/usr/bin:/bin:/usr/sbin node --import tsx bench/main.ts "$@"
