# SPDX-License-Identifier: GPL-2.0-only
# The page and the API, on the simulated machine. T=MODULE[.CLASS[.TEST]] narrows a run.

SHOP := $(BUILD)/unit/shop
BROWSER_PACKAGES := chromium chromium-driver python3-selenium fonts-dejavu-core

# Unlike the daemon's other tests, this has leak detection.
$(SHOP): $(call inputs,checked,tests/host/web/shop.c $(filter-out %/sanitizer.c,$(SITE)) \
	$(LIVE_WORLD) $(LIBRARIES))
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) -o $@ $^ $$($(PKG_CONFIG) --libs $(HOST_LIBRARIES))

.PHONY: test-api test-page test-openapi

test-api:
	@scripts/need-packages $(BUILD_PACKAGES) python3 openssl
	@nice -n 19 $(MAKE) -s $(JOBS) $(SHOP)
	@tests/host/web/run $(RESULTS)/api.tap $(or $(T),api_test access_test limits_test)

test-page:
	@$(call prepare,$(BUILD_PACKAGES) $(BROWSER_PACKAGES),$(SHOP))
	@tests/host/web/run $(RESULTS)/page.tap $(or $(T),page_test)

test-openapi:
	@$(call prepare,$(BUILD_PACKAGES) python3-venv,$(SHOP))
	@tests/host/web/schemathesis

$(eval $(call fuzzer,api,userspace/lgdisplayd))
