# SPDX-License-Identifier: GPL-2.0-only

CONFIG_READER := $(addprefix userspace/common/,\
	address.c config.c config_file.c keys.c message.c profiles.c words.c) $(PROFILE_TABLES)
$(eval $(call unit_test,config,$(CONFIG_READER),inih))
$(eval $(call fuzzer,config,$(CONFIG_READER),inih))
