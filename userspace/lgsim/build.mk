# SPDX-License-Identifier: GPL-2.0-only

$(eval $(call program,lgsim,$(wildcard userspace/lgsim/*.c)))
