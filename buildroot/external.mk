include $(sort $(wildcard $(BR2_EXTERNAL_MULLION_PATH)/package/*/*.mk))

# hlsdemux2 decrypts only if it finds nettle, for which Buildroot's recipe does not wait.
ifeq ($(BR2_PACKAGE_MULLION_PLAYER),y)
GST1_PLUGINS_GOOD_DEPENDENCIES += nettle
$(GST1_PLUGINS_GOOD_TARGET_CONFIGURE): | nettle
endif
