# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Sandbox.

kernel_setting() {
	cat "$system/proc/sys/$1" 2>/dev/null
}

# Prints how to get user namespaces, or nothing if they work.
namespace_advice() {
	if [ "$(kernel_setting kernel/unprivileged_userns_clone)" = 0 ]; then
		echo 'set the sysctl kernel.unprivileged_userns_clone=1'
	elif [ "$(kernel_setting user/max_user_namespaces)" = 0 ]; then
		echo 'set the sysctl user.max_user_namespaces=1000'
	elif [ "$(kernel_setting kernel/apparmor_restrict_unprivileged_userns)" = 1 ]; then
		grep -qsF "$(readlink -f "$electron/electron")" "$system"/etc/apparmor.d/* ||
			echo 'give Electron an AppArmor profile that allows userns'
	elif [ ! -e "$system/proc/self/ns/user" ]; then
		echo 'build the kernel with CONFIG_USER_NS'
	elif has unshare && ! unshare -U true 2>/dev/null; then
		echo 'lift what forbids them, such as a chroot or the seccomp filter of a container'
	fi
}

mount_options() {
	point=$(df -P "$1" 2>/dev/null | awk 'NR == 2 { print $6 }')
	awk -v point="$point" '$2 == point { options = $4 } END { print options }' "$system/proc/mounts"
}

check_sandbox() {
	topic=Sandbox check=sandbox helper=$electron/chrome-sandbox
	if is_root; then
		warn "as root, pages run without Chromium's sandbox" \
			'Run Mullion as an ordinary user, and run this check as that user.'
		return
	fi
	advice=$(namespace_advice)
	if [ -z "$advice" ]; then
		ok 'by user namespaces'
	elif [ ! -u "$helper" ] || [ -z "$(find "$helper" -user 0 -perm -001)" ]; then
		fail 'there are no user namespaces, and the helper is not setuid root' \
			"Either $advice, or as root: chown root $helper && chmod 4755 $helper"
	elif mount_options "$helper" | grep -q nosuid; then
		fail 'there are no user namespaces, and the setuid helper is on a nosuid mount' \
			"Either $advice, or mount it without nosuid."
	else
		ok 'by the setuid helper'
	fi
}
