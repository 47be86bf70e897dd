# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-released

test-released:
	@$(call prepare,$(BUILD_PACKAGES) $(MQTT_PACKAGES) jq,programs)
	@tests/system/released/compare $(RESULTS)
