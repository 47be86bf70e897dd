# SPDX-License-Identifier: GPL-2.0-only

CONFIG_READER := $(addprefix userspace/config/,address.c config.c config_file.c keys.c lexer.c) \
	$(addprefix userspace/common/,lists.c message.c profiles.c text.c) $(PROFILE_TABLES)
$(eval $(call unit_test,config,$(CONFIG_READER)))
$(eval $(call unit_test,rewrite,userspace/lgctl/rewrite.c $(CONFIG_READER)))
$(eval $(call fuzzer,config,userspace/lgctl/rewrite.c $(CONFIG_READER)))
