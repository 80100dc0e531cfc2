# shellcheck shell=sh
# Ubuntu lets only programs with an AppArmor profile make the namespaces of Chromium's sandbox.

userns_restriction=/proc/sys/kernel/apparmor_restrict_unprivileged_userns

# Set-up makes nothing setuid root by itself, so it leaves the command to the user.
require_sandbox() {
	[ "$(cat "$userns_restriction" 2>/dev/null)" = 1 ] && [ "$(id -u)" != 0 ] || return 0
	folder=$(readlink -f build/electron)
	[ ! -u "$folder/chrome-sandbox" ] && ! grep -qsF "$folder/electron" /etc/apparmor.d/* || return 0
	fail "AppArmor keeps Chromium's sandbox from starting. Run this once, and then try again:
  sudo chown root '$folder/chrome-sandbox' && sudo chmod 4755 '$folder/chrome-sandbox'"
}
