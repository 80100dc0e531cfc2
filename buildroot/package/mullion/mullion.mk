################################################################################
#
# mullion
#
################################################################################

MULLION_VERSION = 0.1.0
MULLION_ARCH = $(call qstrip,$(BR2_PACKAGE_MULLION_ARCH))
MULLION_SOURCE = mullion-app-$(MULLION_VERSION)-linux-$(MULLION_ARCH).tar.gz
MULLION_SITE = $(abspath $(call qstrip,$(BR2_PACKAGE_MULLION_ARCHIVE_DIR)))
MULLION_SITE_METHOD = file
MULLION_LICENSE = \
	MIT (Mullion, Electron), \
	BSD-3-Clause and others (Chromium), \
	Apache-2.0, BSD-2-Clause, BSD-3-Clause, ISC, MIT, MPL-2.0 (bundled libraries)
MULLION_LICENSE_FILES = \
	licenses/LICENSE \
	licenses/LICENSE.electron.txt \
	licenses/LICENSES.chromium.html \
	licenses/THIRD-PARTY-NOTICES.txt

MULLION_URL = $(call qstrip,$(BR2_PACKAGE_MULLION_URL))
MULLION_SPLASH = $(call qstrip,$(BR2_PACKAGE_MULLION_SPLASH))
MULLION_TOML = $(TARGET_DIR)/etc/mullion/mullion.toml

# The archive is made locally, so its hash is known only once it is there.
MULLION_ARCHIVE_HASH = $(MULLION_DIR)/.archive.hash

define MULLION_READ_ARCHIVE_HASH
	$(Q)mkdir -p $(@D)
	$(Q)test -f $(MULLION_SITE)/$(MULLION_SOURCE) && \
		awk '$$2 == "$(MULLION_SOURCE)" { print "sha256  " $$0; n++ } END { exit !n }' \
			$(MULLION_SITE)/SHA256SUMS >$(MULLION_ARCHIVE_HASH) || { \
		echo "ERROR: $(MULLION_SITE) lacks $(MULLION_SOURCE), or its line in SHA256SUMS."; \
		echo "In Mullion's checkout, run: npm run package -- --app-only --arch $(MULLION_ARCH)"; \
		exit 1; \
	} >&2
endef
MULLION_PRE_DOWNLOAD_HOOKS += MULLION_READ_ARCHIVE_HASH

define MULLION_WARN_OF_FALLBACK
	$(Q)test ! -e $(@D)/electron/FALLBACK || \
		echo "WARNING: this Electron is the fallback, which gets no security fixes: do not ship it" >&2
endef
MULLION_POST_EXTRACT_HOOKS += MULLION_WARN_OF_FALLBACK

ifneq ($(MULLION_URL),)
# Make takes a hash sign for a comment's start, which also cuts off the closing quote.
ifeq ($(BR2_PACKAGE_MULLION)$(BR_BUILDING)$(filter %",$(BR2_PACKAGE_MULLION_URL)),yy)
$(error BR2_PACKAGE_MULLION_URL cannot have a fragment; set kiosk.url in a mullion.toml of your own)
endif
define MULLION_SET_URL
	$(SED) '/^\[kiosk\]/a url = "$(subst ','\'',$(MULLION_URL))"' $(MULLION_TOML)
endef
endif

ifneq ($(MULLION_SPLASH),)
define MULLION_SET_SPLASH
	$(INSTALL) -D -m 0644 "$(MULLION_SPLASH)" $(TARGET_DIR)/usr/share/mullion/splash.png
	echo 'MULLION_SPLASH="/usr/share/mullion/splash.png"' >>$(TARGET_DIR)/etc/default/mullion
endef
endif

ifeq ($(BR2_PACKAGE_MULLION_KEYBOARD),)
define MULLION_DISABLE_KEYBOARD
	printf '\n[keyboard]\nenabled = false\n' >>$(MULLION_TOML)
endef
endif

define MULLION_INSTALL_TARGET_CMDS
	rm -rf $(TARGET_DIR)/usr/lib/mullion/bin $(TARGET_DIR)/usr/lib/mullion/electron
	mkdir -p $(TARGET_DIR)/usr/lib/mullion $(TARGET_DIR)/usr/bin
	cp -dpR $(@D)/bin $(@D)/electron $(TARGET_DIR)/usr/lib/mullion/
	ln -sf ../lib/mullion/bin/mullion $(TARGET_DIR)/usr/bin/mullion
	ln -sf ../lib/mullion/bin/mullionctl $(TARGET_DIR)/usr/bin/mullionctl
	$(INSTALL) -D -m 0644 $(MULLION_PKGDIR)/mullion.default $(TARGET_DIR)/etc/default/mullion
	$(INSTALL) -D -m 0644 $(MULLION_PKGDIR)/mullion.toml $(MULLION_TOML)
	$(MULLION_SET_URL)
	$(MULLION_SET_SPLASH)
	$(MULLION_DISABLE_KEYBOARD)
endef

define MULLION_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(MULLION_PKGDIR)/S99mullion $(TARGET_DIR)/etc/init.d/S99mullion
endef

define MULLION_INSTALL_INIT_SYSTEMD
	$(INSTALL) -D -m 0644 $(MULLION_PKGDIR)/mullion.service \
		$(TARGET_DIR)/usr/lib/systemd/system/mullion.service
endef

# seatd's socket belongs to video under its init script, and to seat under its unit.
define MULLION_USERS
	mullion -1 mullion -1 * /var/lib/mullion - audio,render,seat,video Mullion
endef

# Chromium's sandbox falls back on this helper where the kernel has no user namespaces.
define MULLION_PERMISSIONS
	/usr/lib/mullion/electron/chrome-sandbox f 4755 0 0 - - - - -
	/var/lib/mullion d 700 mullion mullion - - - - -
endef

define MULLION_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_NAMESPACES)
	$(call KCONFIG_ENABLE_OPT,CONFIG_USER_NS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PID_NS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_NET_NS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SECCOMP)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SECCOMP_FILTER)
	$(call KCONFIG_ENABLE_OPT,CONFIG_INPUT_EVDEV)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SIGNALFD)
endef

define MULLION_BUSYBOX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_FEATURE_READLINK_FOLLOW)
	$(call KCONFIG_ENABLE_OPT,CONFIG_FLOAT_DURATION)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MKFIFO)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MKTEMP)
	$(call KCONFIG_ENABLE_OPT,CONFIG_READLINK)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SETSID)
	$(call KCONFIG_ENABLE_OPT,CONFIG_START_STOP_DAEMON)
	$(call KCONFIG_ENABLE_OPT,CONFIG_STAT)
	$(call KCONFIG_ENABLE_OPT,CONFIG_FEATURE_STAT_FORMAT)
endef

$(eval $(generic-package))

# The line above sets this list, so it can only be added to here.
MULLION_HASH_FILES += $(MULLION_ARCHIVE_HASH)
