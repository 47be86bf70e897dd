# SPDX-License-Identifier: GPL-2.0-only

$(eval $(call program,lgbridge,$(wildcard userspace/lgbridge/*.c) $(COMMON_SOURCES),\
	libcrypto $(COMMON_LIBS)))

BRIDGE_PARSERS := $(addprefix userspace/lgbridge/,answers.c cipher.c inquiry.c request.c \
	translate.c) $(addprefix userspace/,config/address.c common/message.c common/text.c) \
	$(PROFILE_TABLES)
$(eval $(call unit_test,words,$(BRIDGE_PARSERS),libcrypto))
$(eval $(call unit_test,inquiry,$(BRIDGE_PARSERS),libcrypto))
$(eval $(call fuzzer,bridge_answers,$(BRIDGE_PARSERS),libcrypto))
$(eval $(call fuzzer,bridge_requests,$(BRIDGE_PARSERS),libcrypto))
$(eval $(call unit_test,dialogue,$(addprefix userspace/lgbridge/,complaints.c dialogue.c line.c) \
	$(sort $(BRIDGE_PARSERS) $(COMMON_SOURCES)),libcrypto $(COMMON_LIBS)))
