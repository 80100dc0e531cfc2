# shellcheck shell=sh
# Installs the packages of packages.txt on Debian, and names what is missing elsewhere.

# Prints "package probe" for each package of the given groups.
packages_of() {
	awk -v groups=" $1 " 'index(groups, " " $1 " ") { print $2, $3 }' scripts/setup/packages.txt
}

is_present() {
	what=${1#*:}
	case $1 in
	bin:*) PATH=$PATH:/usr/sbin:/sbin command -v "$what" ;;
	pc:*) pkg-config --exists "$what" ;;
	lib:*) PATH=$PATH:/usr/sbin:/sbin ldconfig -p | grep -F "$what" ;;
	h:*) echo | cc -E -include "$what" - ;;
	py:*) /usr/bin/python3 -c "import $what" ;;
	gst:*) gst-inspect-1.0 --exists "$what" ;;
	font:*) fc-match "$what" | grep . ;;
	esac >/dev/null 2>&1
}

name_missing_packages() {
	missing=$(packages_of "$1" | while read -r package probe; do
		is_present "$probe" || echo "  ${probe#*:} (Debian has it in ${package%|*})"
	done)
	[ -z "$missing" ] ||
		fail "packages are installed for you on Debian 12 and 13 only. Please install:
$missing"
}

apt_install() {
	as_root apt-get update &&
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

install_packages() {
	case $(sed -n 's/^ID=//p; s/^VERSION_ID=//p' /etc/os-release | tr -d '"' | sort | xargs) in
	'12 debian') other_name='|[^ ]*' ;;
	'13 debian') other_name='^[^ ]*|' ;;
	*)
		name_missing_packages "$1"
		return
		;;
	esac
	installed=$(dpkg-query -W -f '${db:Status-Status} ${Architecture} ${Package}\n' |
		sed -nE "s/^installed (all|$(dpkg --print-architecture)) //p")
	missing=$(packages_of "$1" | sed "s/$other_name//; s/ .*//" | grep -vxF "$installed" | xargs)
	[ -n "$missing" ] || return 0
	say "these system packages are missing: $missing"
	# Ask for the password now, while the prompt can be seen.
	as_root true
	# shellcheck disable=SC2086 # a list of words
	run_logged packages 'Installing system packages' apt_install $missing
}
