# Rewrites a file for a report. No text is copied for looking harmless: the output is made of known
# wording, times, and numbers whose meaning the wording gives. All else becomes [...].
#
# Usage: awk -v kind=log|restarts|health -f filter.awk WORDING FILE
# A line of WORDING is a message or a value, in which a format of printf's stands for a value.

BEGIN {
	GONE = "[...]"
	MAX_DEPTH = 4
	MAX_LINE = 2100
	D2 = "[0-9][0-9]"
	CLOCK = D2 ":" D2 ":" D2 "(\\.[0-9]+)?"
	TIME = D2 D2 "-" D2 "-" D2 "T" CLOCK "(Z|[-+]" D2 ":?" D2 ")"
	LEVEL = "(error|warning|info|debug)"
	SOURCE = "(mullion|weston|chromium)"
}

# Wording is looked up by its first bytes, unless it starts with a value.
function learn(text,    parts, count, i, key) {
	sub(/^ +/, "", text)
	gsub(/%[-+#0-9.*]*(hh|h|ll|l|z|j)?[sdiuxXfgcpm]/, "\001", text)
	gsub(/\001+/, "\001", text)
	if (text in is_known) return
	is_known[text] = 1
	count = split(text, parts, "\001")
	if (count < 2) return
	part_count[++known] = count
	for (i = 1; i <= count; i++) part[known, i] = parts[i]
	key = length(parts[1]) < 4 ? "" : substr(text, 1, 4)
	with_key[key, ++key_count[key]] = known
}

# Tells whether the text fits that wording, and leaves its values in values.
function fits(text, wording, values,    last, i, at, size) {
	last = part_count[wording]
	size = length(part[wording, 1])
	if (substr(text, 1, size) != part[wording, 1]) return 0
	text = substr(text, size + 1)
	size = length(text) - length(part[wording, last])
	if (size < 0 || substr(text, size + 1) != part[wording, last]) return 0
	text = substr(text, 1, size)
	for (i = 2; i < last; i++) {
		if (!(at = index(text, part[wording, i]))) return 0
		values[i - 1] = substr(text, 1, at - 1)
		text = substr(text, at + length(part[wording, i]))
	}
	values[last - 1] = text
	return 1
}

# A number could be a PIN, so the words around it must say that it is an id, a status or an amount.
function is_measure(before, value, after) {
	if (value !~ /^-?[0-9]+(\.[0-9]+)?$/ || length(value) > 9) return 0
	before = " " tolower(before)
	return before ~ /[^a-z]((widget|window|subscriber|process) |exit_code=)$/ ||
		(before ~ /[^a-z](status|signal|code|http|line|column|weston|counter is at)[ =]$/ && value !~ /[0-9][0-9][0-9][0-9]/) ||
		after ~ /^ (ms|s|seconds?|minutes?|times?|bytes|[KMG]iB|lines?|restarts?)([^a-z]|$)/
}

function filter_value(before, value, after, depth) {
	if (value == "" || is_measure(before, value, after)) return value
	if (before ~ /HTTP $/ && value ~ /^[1-5][0-9][0-9] /) return substr(value, 1, 3)
	if (value ~ /^(net::)?ERR_[A-Z0-9_]+$/ && before ~ /(did not load: |failed: |\()$/) return value
	return depth < MAX_DEPTH ? filter(value, depth + 1) : GONE
}

function filter_sentences(text, depth,    at) {
	if ((at = index(text, ". "))) return filter(substr(text, 1, at), depth) " " filter(substr(text, at + 2), depth)
	return sub(/\.$/, "", text) ? filter(text, depth) "." : GONE
}

# Gives best, unless some wording with that key keeps more of the text.
function keep_most(text, key, depth, best,    n, wording, values, i, result) {
	for (n = 1; n <= key_count[key]; n++) {
		if (!fits(text, wording = with_key[key, n], values)) continue
		result = part[wording, 1]
		for (i = 2; i <= part_count[wording]; i++)
			result = result filter_value(part[wording, i - 1], values[i - 1], part[wording, i], depth) part[wording, i]
		if (kept_in(result) > kept_in(best)) best = result
	}
	return best
}

function kept_in(result) {
	return gsub(/[A-Za-z0-9]/, "", result)
}

function filter(text, depth,    best) {
	if (text == "" || text in is_known) return text
	if ((depth, text) in filtered) return filtered[depth, text]
	# A page's console line could be any wording.
	if (match(text, /^Widget [0-9]+ says: /)) return substr(text, 1, RLENGTH) GONE
	best = keep_most(text, "", depth, keep_most(text, substr(text, 1, 4), depth, GONE))
	if (best == GONE && depth < MAX_DEPTH) best = filter_sentences(text, depth + 1)
	return filtered[depth, text] = kept_in(best) ? best : GONE
}

function unescape(text) {
	gsub(/\\"/, "\"", text)
	return text
}

# Cuts the pattern off the start of the line, and gives what it has matched.
function take(pattern,    taken) {
	if (!match(line, "^" pattern)) return ""
	taken = substr(line, 1, RLENGTH)
	line = substr(line, RLENGTH + 1)
	return taken
}

# A record in JSON becomes one in text, after its time.
function read_json_record(    fields) {
	if (line !~ "^[{]\"time\":\"" TIME "\",\"level\":\"" LEVEL "\",\"source\":\"" SOURCE "\",\"message\":\".*\"[}]$") return
	split(line, fields, "\"")
	take("[^,]*,[^,]*,[^,]*,\"message\":\"")
	line = fields[4] " " fields[12] ": " fields[8] ": " unescape(substr(line, 1, length(line) - 2))
}

function filter_record(    head) {
	# The journal's own start of a line.
	if (line ~ "^" TIME " [^ ]+\\[[0-9]+\\]: ") {
		head = take(TIME " ")
		take("[^ ]+ ")
	}
	read_json_record()
	head = head take(TIME " ") take(SOURCE ": " LEVEL ": ")
	if (head ~ /weston: [a-z]+: $/) {
		head = head take("\\[" CLOCK "\\] ")
		take(" +")
	}
	if (head ~ /chromium: /) {
		if (line ~ /^\[[^]]*:CONSOLE/) return head "[a page's console]"
		head = head take("\\[[0-9:]*[0-9]+/[0-9.]+:(INFO|WARNING|ERROR|FATAL|VERBOSE[0-9]):[a-z0-9_/]+\\.(cc|h)[(:][0-9]+[)]?\\] ")
	}
	return head filter(line, 0)
}

function print_repeats() {
	if (repeats) print "(" repeats " more of the same)"
	repeats = 0
}

# Strings are filtered, and between them only JSON's own signs, numbers and words may stand.
function filter_json(    result, text) {
	for (;;) {
		result = result take("([][{}:, \t0-9.-]|true|false|null)+")
		if ((text = take("\"([^\"\\\\]|\\\\.)*\"")) == "") return result
		text = unescape(substr(text, 2, length(text) - 2))
		if (result !~ /"since": *$/ || text !~ "^([0-9]+|" TIME ")$") text = filter(text, 0)
		gsub(/["\\]/, "'", text)
		result = result "\"" text "\""
	}
}

FILENAME == ARGV[1] {
	if (!/^#/ && $0 != "") learn($0)
	next
}

kind == "health" {
	line = $0
	print filter_json()
	next
}

{
	line = substr($0, 1, MAX_LINE)
	record = filter_record()
	if (record == previous && kind == "log") repeats++
	else {
		print_repeats()
		print record
		previous = record
	}
}

END { print_repeats() }
