################################################################################
#
# mullion-client
#
################################################################################

MULLION_CLIENT_VERSION = 0.1.0
MULLION_CLIENT_SITE = $(BR2_EXTERNAL_MULLION_PATH)/..
MULLION_CLIENT_SITE_METHOD = local
MULLION_CLIENT_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--include=/LICENSE --include=/native --include=/proto --exclude='/*'
MULLION_CLIENT_SUBDIR = native
MULLION_CLIENT_LICENSE = MIT
MULLION_CLIENT_LICENSE_FILES = LICENSE
# legal-info would archive the whole checkout, with all that is built in it.
MULLION_CLIENT_REDISTRIBUTE = NO
MULLION_CLIENT_INSTALL_STAGING = YES
MULLION_CLIENT_DEPENDENCIES = host-pkgconf host-protobuf-c host-python3 protobuf-c zeromq
MULLION_CLIENT_CONF_OPTS = -Dshell=false -Dclient=true -Dmiracast=disabled -Dwerror=false

ifeq ($(BR2_PACKAGE_MULLION_CLIENT_TOOLS),y)
MULLION_CLIENT_CONF_OPTS += -Dtools=true
else
MULLION_CLIENT_CONF_OPTS += -Dtools=false
endif

# The player is built here, since Meson builds it only with the library.
ifeq ($(BR2_PACKAGE_MULLION_PLAYER),y)
MULLION_CLIENT_CONF_OPTS += -Dplayer=enabled
MULLION_CLIENT_DEPENDENCIES += \
	gst1-plugins-base \
	host-wayland \
	libglib2 \
	wayland \
	wayland-protocols
else
MULLION_CLIENT_CONF_OPTS += -Dplayer=disabled
endif

$(eval $(meson-package))
