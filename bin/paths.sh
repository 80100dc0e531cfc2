# shellcheck shell=sh disable=SC2034,SC2154 # the scripts that read this set root, and use the rest
# Where Mullion's parts are. Installed, root is PREFIX/lib/mullion; else it is the checkout, or
# the folder that npm installed. reinstall, add_player and add_miracast are the advice for a part
# that is missing.

if [ -d "$root/electron" ]; then
	installed=yes reinstall="Install Mullion's package again"
	add_miracast="Install a package of Mullion that was made with Miracast: 'npm run package -- --miracast' makes one, and Buildroot has BR2_PACKAGE_MULLION_MIRACAST"
	add_player="Install a package of Mullion that has it; Buildroot has BR2_PACKAGE_MULLION_PLAYER"
	electron=$root/electron
	app=$electron/resources/app
	supervisor=$root/mullion-supervisor
	shell=$root/mullion-shell.so
	selftest_player=$root/mullion-selftest-player
	cec=$root/mullion-cec
	mixers=$root
	player=$root/../../bin/mullion-player
	sink=$root/../../bin/mullion-miracast
else
	installed='' reinstall="Run 'npm run setup' in $root"
	add_miracast="Run 'npm run setup -- miracast' in $root"
	add_player="Run 'npm run setup -- player' in $root"
	electron=$root/build/electron
	app=$root/build/app
	supervisor=$root/build/native/supervisor/mullion-supervisor
	shell=$root/build/native/shell/mullion-shell.so
	selftest_player=$root/build/native/selftest/mullion-selftest-player
	cec=$root/build/native/cec/mullion-cec
	mixers=$root/build/native/mixer
	player=$root/build/native/player/mullion-player
	sink=$root/build/native/miracast/mullion-miracast
fi
supervisor=${MULLION_SUPERVISOR:-$supervisor}
shell=${MULLION_SHELL:-$shell}
mixers=${MULLION_MIXERS:-$mixers}
player=${MULLION_PLAYER:-$player}
sink=${MULLION_MIRACAST:-$sink}
