################################################################################
#
# mullion-shell
#
################################################################################

MULLION_SHELL_VERSION = 0.1.0
MULLION_SHELL_SITE = $(BR2_EXTERNAL_MULLION_PATH)/..
MULLION_SHELL_SITE_METHOD = local
MULLION_SHELL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--include=/LICENSE --include=/native --include=/proto --exclude='/*'
MULLION_SHELL_SUBDIR = native
MULLION_SHELL_LICENSE = MIT
MULLION_SHELL_LICENSE_FILES = LICENSE
# legal-info would archive the whole checkout, with all that is built in it.
MULLION_SHELL_REDISTRIBUTE = NO
MULLION_SHELL_DEPENDENCIES = \
	host-pkgconf \
	host-wayland \
	libpng \
	libxkbcommon \
	pixman \
	wayland \
	wayland-protocols \
	weston
MULLION_SHELL_CONF_OPTS = -Dshell=true -Dclient=false -Dmiracast=disabled -Dwerror=false

$(eval $(meson-package))
