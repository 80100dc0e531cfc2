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

ifeq ($(BR2_PACKAGE_ALSA_LIB_MIXER)$(BR2_PACKAGE_ALSA_LIB_PCM),yy)
MULLION_SHELL_DEPENDENCIES += alsa-lib
MULLION_SHELL_CONF_OPTS += -Dalsa=enabled
else
MULLION_SHELL_CONF_OPTS += -Dalsa=disabled
endif

# Its library also speaks to pipewire-pulse.
ifeq ($(BR2_PACKAGE_PULSEAUDIO),y)
MULLION_SHELL_DEPENDENCIES += pulseaudio
MULLION_SHELL_CONF_OPTS += -Dpulse=enabled
else
MULLION_SHELL_CONF_OPTS += -Dpulse=disabled
endif

# The shell has a file for each Weston that it supports. Meson would refuse another only hours later.
MULLION_SHELL_WESTONS = $(sort $(patsubst weston-%.c,%,$(notdir \
	$(wildcard $(MULLION_SHELL_SITE)/native/shell/compat/weston-*.c))))

# A Weston from local.mk has no version that make knows.
ifeq ($(BR2_PACKAGE_MULLION_SHELL)$(BR_BUILDING)$(WESTON_OVERRIDE_SRCDIR),yy)
ifeq ($(filter $(addsuffix .%,$(MULLION_SHELL_WESTONS)),$(WESTON_VERSION)),)
$(error This Buildroot has Weston $(WESTON_VERSION), and Mullion needs one of: $(MULLION_SHELL_WESTONS). Use Buildroot 2025.02 LTS)
endif
endif

$(eval $(meson-package))
