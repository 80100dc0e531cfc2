include $(sort $(wildcard $(BR2_EXTERNAL_MULLION_PATH)/package/*/*.mk))
