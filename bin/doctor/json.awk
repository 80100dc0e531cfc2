# Makes the doctor's JSON, in ASCII. The input is what `od -b` prints for the findings: five fields
# each, every field ended by a NUL, and then the field "end". Exits with 1 if a check has failed.

function escaped(code) {
	if (code == 34 || code == 92) return sprintf("\\%c", code)
	if (code >= 32 && code < 127) return sprintf("%c", code)
	if (code < 65536) return sprintf("\\u%04x", code)
	code -= 65536
	return escaped(55296 + int(code / 1024)) escaped(56320 + code % 1024)
}

function add_check(name, topic, status, what, fix) {
	checks = checks (checks == "" ? "" : ",") "\n{\"name\":\"" name "\",\"topic\":\"" topic \
		"\",\"status\":\"" status "\",\"text\":\"" what "\",\"fix\":" (fix == "" ? "null" : "\"" fix "\"") "}"
	count[status]++
}

function end_field() {
	field[++fields] = text
	text = ""
	if (fields < 5) return
	add_check(field[1], field[2], field[3], field[4], field[5])
	fields = 0
}

# Decodes UTF-8. What is none becomes U+FFFD.
function add_byte(byte) {
	if (awaited && byte >= 128 && byte < 192) {
		point = point * 64 + byte - 128
		if (--awaited) return
		if (point < lowest || point > 1114111 || (point >= 55296 && point < 57344)) point = 65533
		text = text escaped(point)
		return
	}
	if (awaited) text = text escaped(65533)
	awaited = 0
	if (byte == 0) end_field()
	else if (byte < 128) text = text escaped(byte)
	else if (byte < 192 || byte >= 248) text = text escaped(65533)
	else {
		awaited = byte < 224 ? 1 : byte < 240 ? 2 : 3
		point = byte % (awaited == 1 ? 32 : awaited == 2 ? 16 : 8)
		lowest = awaited == 1 ? 128 : awaited == 2 ? 2048 : 65536
	}
}

{
	for (i = 2; i <= NF; i++) add_byte(substr($i, 1, 1) * 64 + substr($i, 2, 1) * 8 + substr($i, 3, 1))
}

END {
	if (fields != 1 || field[1] != "end")
		add_check("doctor", "Doctor", "fail", "it has ended before its last check", "See its standard error.")
	printf "{\"passed\":%s,\"failures\":%d,\"warnings\":%d,\"checks\":[%s\n]}\n",
		(count["fail"] ? "false" : "true"), count["fail"], count["warn"], checks
	exit count["fail"] > 0
}
