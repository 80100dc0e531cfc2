################################################################################
#
# mullion-miracast
#
################################################################################

MULLION_MIRACAST_VERSION = 0.1.0
MULLION_MIRACAST_SITE = $(BR2_EXTERNAL_MULLION_PATH)/..
MULLION_MIRACAST_SITE_METHOD = local
MULLION_MIRACAST_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--include=/LICENSE --include=/native --include=/proto --exclude='/*'
MULLION_MIRACAST_SUBDIR = native
MULLION_MIRACAST_LICENSE = MIT
MULLION_MIRACAST_LICENSE_FILES = LICENSE
# legal-info would archive the whole checkout, with all that is built in it.
MULLION_MIRACAST_REDISTRIBUTE = NO
MULLION_MIRACAST_DEPENDENCIES = \
	gst1-plugins-base \
	gstreamer1 \
	host-pkgconf \
	libglib2 \
	wpa_supplicant
MULLION_MIRACAST_CONF_OPTS = -Dshell=false -Dclient=false -Dmiracast=enabled -Dwerror=false

ifeq ($(BR2_PACKAGE_AVAHI_LIBAVAHI_CLIENT),y)
MULLION_MIRACAST_DEPENDENCIES += avahi
endif

define MULLION_MIRACAST_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(@D)/native/miracast/link/S60mullion-miracast-link \
		$(TARGET_DIR)/etc/init.d/S60mullion-miracast-link
endef

define MULLION_MIRACAST_INSTALL_INIT_SYSTEMD
	$(INSTALL) -D -m 0644 $(MULLION_MIRACAST_PKGDIR)/mullion-miracast-link.service \
		$(TARGET_DIR)/usr/lib/systemd/system/mullion-miracast-link.service
endef

define MULLION_MIRACAST_BUSYBOX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_IP)
	$(call KCONFIG_ENABLE_OPT,CONFIG_UDHCPC)
	$(call KCONFIG_ENABLE_OPT,CONFIG_UDHCPD)
endef

$(eval $(meson-package))
