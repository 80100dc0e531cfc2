# shellcheck shell=sh
# Installs the packages of packages.txt with apt, and prints the command for dnf or pacman.
. scripts/setup/weston.sh

os_release=/etc/os-release

# Goes by the distribution, since Debian packages dnf and pacman, and Fedora apt.
package_manager() {
	case " $(sed -nE 's/^ID(_LIKE)?=//p' "$os_release" 2>/dev/null | tr -d "\"'" | xargs) " in
	*' debian '* | *' ubuntu '*) echo apt ;;
	*' fedora '* | *' rhel '*) echo dnf ;;
	*' arch '*) echo pacman ;;
	*) echo unknown ;;
	esac
}

# Prints the version of the package weston, as far as the manager's lists on this machine know it.
offered_weston() {
	case $manager in
	apt) apt_candidates weston | sed -n 's/^weston //p' ;;
	dnf) dnf --quiet --cacheonly repoquery --latest-limit=1 --queryformat '%{version}\n' weston ;;
	pacman) LC_ALL=C pacman -Si weston | sed -n 's/^Version *: //p' ;;
	esac 2>/dev/null </dev/null | sed -nE '1s/^([0-9]+:)?([0-9.]+).*/\2/p'
}

# Sets weston to the version that is installed or would be. Fails if that is not supported.
find_weston() {
	weston=$(installed_weston)
	require_supported_weston "$weston" 'is installed'
	[ -z "$weston" ] || return 0
	weston=$(offered_weston)
	require_supported_weston "$weston" "is what $manager offers"
}

# Prints "probe apt dnf pacman" for each row of the wanted groups.
wanted_rows() {
	awk -v groups=" $wanted " -v major="${weston%%.*}" 'index(groups, " " $1 " ") {
		if (major) gsub(/libweston-N/, "libweston-" major)
		print $2, $3, $4, $5
	}' scripts/setup/packages.txt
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

unique_words() {
	awk '!seen[$0]++' | xargs
}

name_missing_packages() {
	missing=$(wanted_rows | while read -r probe apt dnf pacman; do
		case $manager in dnf) name=$dnf ;; pacman) name=$pacman ;; *) name=- ;; esac
		is_present "$probe" || echo "$name ${probe#*:} (Debian has it in ${apt%%|*})"
	done)
	[ -n "$missing" ] || return 0
	names=$(echo "$missing" | sed '/^- /d; s/ .*//' | unique_words)
	others=$(echo "$missing" | sed -n 's/^- /  /p')
	say 'system packages are missing. Install them, and run this again.'
	case $manager-$names in
	dnf-?*) echo "  sudo dnf install $names" ;;
	pacman-?*) echo "  sudo pacman -S --needed $names" ;;
	esac
	[ -z "$others" ] || printf 'Set-up knows no package of this system for:\n%s\n' "$others"
	! has_weston_rows || [ -n "$weston" ] || echo "Weston must be version $(supported_westons)."
	exit 1
} >&2

# Prints "name version" for each of the packages that apt can install. Each call takes a second.
apt_candidates() {
	LC_ALL=C apt-cache policy "$@" |
		awk '/^[^ ]+:$/ { name = substr($1, 1, length($1) - 1) } /^ +Candidate: [0-9]/ { print name, $2 }'
}

# dpkg answers faster than the probes. Weston goes by its probes, since it may be built from source.
rows_that_dpkg_lacks() {
	installed=" $(dpkg-query -W -f '${db:Status-Status} ${Architecture} ${Package}\n' |
		sed -nE "s/^installed (all|$(dpkg --print-architecture)) //p" | tr '\n' ' ')"
	wanted_rows | while read -r probe names _; do
		case $names in
		*weston*) ! is_present "$probe" || continue ;;
		*) case $installed in *" ${names%|*} "* | *" ${names#*|} "*) continue ;; esac ;;
		esac
		echo "$probe $names"
	done
}

# Prints the first name that apt offers for each missing row, or else "-" and a name.
choose_apt_names() {
	rows=$(rows_that_dpkg_lacks)
	[ -n "$rows" ] || return 0
	# shellcheck disable=SC2046 # a list of words
	offered=" $(apt_candidates $(echo "$rows" | sed 's/.* //; s/|/ /') | tr '\n' ' ')"
	echo "$rows" | while read -r probe names; do
		for name in "${names%|*}" "${names#*|}"; do
			case $offered in *" $name "*) echo "$name" && continue 2 ;; esac
		done
		is_present "$probe" || echo "-${names%|*}"
	done
}

install_with_apt() {
	[ -n "$(rows_that_dpkg_lacks)" ] || return 0
	# Ask for the password now, while the prompt can be seen.
	say 'system packages are missing'
	as_root true
	run_logged package-lists "Updating apt's lists" as_root apt-get update
	! has_weston_rows || find_weston
	chosen=$(choose_apt_names)
	absent=$(echo "$chosen" | sed -n 's/^-//p' | unique_words)
	[ -z "$absent" ] || fail "apt does not offer: $absent
On Ubuntu, run 'sudo add-apt-repository universe'. If the installed Weston is older than apt's, upgrade it."
	missing=$(echo "$chosen" | unique_words)
	# shellcheck disable=SC2086 # a list of words
	[ -z "$missing" ] || run_logged packages "Installing $missing" \
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
}

has_weston_rows() {
	case " $wanted " in *' run '*) ;; *) return 1 ;; esac
}

# Usage: install_packages GROUPS
install_packages() {
	wanted=$1 manager=$(package_manager) weston=''
	! has_weston_rows || find_weston
	if [ "$manager" = apt ]; then install_with_apt; else name_missing_packages; fi
}
