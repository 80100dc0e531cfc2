# shellcheck shell=sh disable=SC2154 # bin/mullion-report sets the variables
# Fills the report's folder, $out. All that a running Mullion wrote goes through filter.awk.

max_runs=8
max_bytes=131072

# Usage: note TEXT, for README.txt.
note() {
	printf '%s\n' "$1" >>"$out/README.txt" || no_room
}

# Weston's messages are in its program, its libraries and their modules.
westons_files() {
	program=$(command -v "${MULLION_WESTON:-weston}") || return 0
	loader=$(head -c 4096 "$program" | tr '\0' '\n' | grep -a -o '/lib.*/ld-.*' | head -n 1)
	[ -x "$loader" ] || return 0
	LD_TRACE_LOADED_OBJECTS=1 "$loader" "$program" | sed -n 's/.* => \(.*weston.*\) (.*/\1/p' |
		while IFS= read -r library; do
			printf '%s\n' "$library" "${library%%.so*}"/*-backend.so "${library%%.so*}"/gl-renderer.so
		done
}

# The launcher's wording is in its calls of fail, and a program's is what reads like a sentence.
list_wording() {
	cat "$root/bin/report/wording.txt"
	sed -n 's/\$[a-zA-Z_]*/%s/g; s/.*fail [12] .\([^"]*\)["'\''].*/\1/p' "$root/bin/mullion" "$root/bin/flags.sh"
	gzip -dc "$app/wording.txt.gz"
	{ printf '%s\n' "$shell" && westons_files; } | while IFS= read -r program; do
		[ ! -f "$program" ] || tr -cs ' -~' '\n' <"$program"
	done | grep -E '[A-Za-z][a-z][:,]? +[A-Za-z%]'
}

# Usage: add KIND NAME. Filters $work/raw into the report.
add() {
	tr -c ' -~\n' '?' <"$work/raw" >"$work/text" || no_room
	awk -v "kind=$1" -f "$root/bin/report/filter.awk" "$work/wording" "$work/text" >"$out/$2" || no_room
}

add_versions() {
	{
		"$root/bin/mullion" --version 2>&1
		uname -srm
		sed -n 's/^PRETTY_NAME=//p' /etc/os-release | tr -d '"'
		grep -E '^Mem(Total|Available):' /proc/meminfo
		echo "Up for $(cut -d . -f 1 /proc/uptime) s at $(date -u +%Y-%m-%dT%H:%M:%SZ)"
	} 2>/dev/null >"$out/versions.txt" || no_room
}

# Over SSH the doctor would choose headless, whatever the running Mullion uses.
add_doctor() {
	case $backend in
	drm | headless) ;;
	*) backend=auto ;;
	esac
	"$root/bin/mullion-doctor" "--backend=$backend" >"$out/doctor.txt" 2>&1 </dev/null
	[ -s "$out/doctor.txt" ] || no_room
}

add_run() {
	runs=$((runs + 1)) state='has been killed'
	if is_running "$1"; then
		state='is running' has_running=yes
		[ -n "$backend" ] || backend=$(line_of "$1" display | cut -d ' ' -f 1)
	fi
	mkdir "$out/run$runs" || no_room
	note "run$runs is of a Mullion that $state."
	if end_of "$1" health.json "$max_bytes" >"$work/raw" && [ -s "$work/raw" ]; then
		add health "run$runs/health.json"
	else
		note "Missing: run$runs has no health.json that can be read. A browser writes it once it has started."
	fi
	end_of "$1" restarts "$max_bytes" >"$work/raw" || note "run$runs has no restarts that can be read."
	add restarts "run$runs/restarts.txt"
	{
		end_of "$1" log.old "$max_bytes"
		end_of "$1" log "$max_bytes"
	} >"$work/raw"
	if [ -s "$work/raw" ]; then add log "run$runs/log.txt"; else note "run$runs has logged nothing, or its log cannot be read."; fi
}

# Usage: add_runs running|killed
add_runs() {
	seen=''
	for parent in "${XDG_RUNTIME_DIR:-}" "$system/run/mullion" "$system"/run/user/* "${TMPDIR:-}" "$system/tmp"; do
		[ -d "$parent" ] || continue
		parent=$(readlink -f "$parent")
		case $seen in *":$parent:"*) continue ;; esac
		seen=$seen:$parent:
		for run in "$parent"/mullion.*; do
			is_run "$run" || continue
			if is_running "$run"; then found=running; else found=killed; fi
			[ "$found" = "$1" ] || continue
			if [ "$runs" -lt "$max_runs" ]; then add_run "$run"; else left_out=$((left_out + 1)); fi
		done
	done
}

# The file is read and not run, since systemd's form of it need not be the shell's.
init_log() {
	sed -n 's/^MULLION_LOG=//p' "$system/etc/default/mullion" 2>/dev/null | tail -n 1 | tr -d "\"'" |
		grep '^/' || echo "$system/run/mullion.log"
}

add_services_logs() {
	has_log=''
	if journalctl --unit=mullion --lines=1000 --output=short-iso --no-hostname --quiet \
		>"$work/raw" 2>/dev/null </dev/null && [ -s "$work/raw" ]; then
		add log journal.txt
		has_log=yes
	fi
	file=$(init_log)
	folder=$(readlink -f "${file%/*}/")
	for name in "${file##*/}.1" "${file##*/}"; do
		end_of "$folder" "$name" "$max_bytes"
	done >"$work/raw"
	if [ -s "$work/raw" ]; then
		add log init-log.txt
		has_log=yes
	fi
	[ -n "$has_log" ] || note "Missing: neither systemd's journal nor the init script has a log that can be read."
}

add_contents() {
	runs=0 left_out=0 backend='' has_running=''
	list_wording >"$work/wording" 2>/dev/null
	note "A report of Mullion's. Of logs, restarts and health it keeps only known wording: [...] stands
for all else, such as URLs, paths and what pages print.
"
	[ -r "$app/wording.txt.gz" ] || note "Missing: the app's wording, so little of a log is kept."
	add_runs running
	add_runs killed
	[ "$left_out" = 0 ] || note "Missing: $left_out more runs, past the first $max_runs."
	if [ -z "$has_running" ]; then
		note 'Missing: health and restarts of a running Mullion, since none was found.'
		add_services_logs
	fi
	if [ -d "$system/run/mullion" ] && [ ! -r "$system/run/mullion" ]; then
		note "Missing: the service's files, which only root and its own user may read."
	fi
	add_versions
	add_doctor
}
