# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-home-assistant prepare-mqtt

test-home-assistant:
	@tests/system/home-assistant/run $(RESULTS)

prepare-mqtt:
	@$(call prepare,$(BUILD_PACKAGES) $(MQTT_PACKAGES),programs)
