# SPDX-License-Identifier: GPL-2.0-only
# Builds build/KERNEL_RELEASE/lgdisplay.ko.

.PHONY: module
module:
	+@KVER='$(KVER)' KDIR='$(KDIR)' scripts/build-module $(BUILD) KCFLAGS=$(WERROR)
