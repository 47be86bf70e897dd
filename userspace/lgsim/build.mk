# SPDX-License-Identifier: GPL-2.0-only

SIM_SOURCES := $(filter-out %/main.c,$(wildcard userspace/lgsim/*.c)) \
	$(addprefix userspace/common/,lists.c message.c speed.c text.c)

$(eval $(call program,lgsim,userspace/lgsim/main.c $(SIM_SOURCES),libcrypto))
$(eval $(call unit_test,sim,$(SIM_SOURCES),libcrypto))
$(eval $(call unit_test,sim_program))
