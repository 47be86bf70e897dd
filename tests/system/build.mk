# SPDX-License-Identifier: GPL-2.0-only

SYSTEM_PACKAGES := $(BUILD_PACKAGES) $(MQTT_PACKAGES) jq man-db curl openssl

.PHONY: test-system test-staged test-main-job test-plug test-interrupt test-recipes test-day
.PHONY: test-install

test-system: test-staged test-plug test-interrupt

test-staged:
	@$(call prepare,$(SYSTEM_PACKAGES),programs)
	@tests/system/run $(RESULTS) staged kernel-choice staged

test-main-job test-plug test-interrupt test-recipes test-day: test-%:
	@$(call prepare,$(SYSTEM_PACKAGES),programs)
	@tests/system/run $(RESULTS) $* $*

test-install:
	@scripts/need-packages $(SYSTEM_PACKAGES) git lintian mount
	@tests/system/run $(RESULTS) install installing
