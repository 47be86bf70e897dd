# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-home-assistant

test-home-assistant:
	@$(call prepare,$(BUILD_PACKAGES) $(MQTT_PACKAGES),programs)
	@tests/system/home-assistant/run $(RESULTS)
