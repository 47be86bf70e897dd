# SPDX-License-Identifier: GPL-2.0-only
# Rules for the tests that run on the host. All of them share one set of objects, with sanitizers.

SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
HOST_LIBRARIES := sqlite3 libmicrohttpd libcrypt json-c libcrypto libudev libsystemd
HOST_LIBS := $(call pkg_libs,$(HOST_LIBRARIES))

$(eval $(call object_tree,checked,$$(CC) $$(TEST_FLAGS) -Wall -O1 -g $$(SANITIZE)))
$(eval $(call object_tree,fuzzed,clang $$(TEST_FLAGS) -Wall -O2 -g $$(SANITIZE) \
	-fsanitize=fuzzer-no-link))

$(foreach tree,checked fuzzed,$(call inputs,$(tree),$(shell find tests -name '*.c'))): \
	| $(KSELFTEST)/kselftest_harness.h

# $(eval $(call host_test,OUTPUT,PARTS)): a part is a source file, or a folder for its library.
# The linker takes a library's file only if no earlier part has the same functions, so a test
# replaces a file by listing a stand-in first.
define host_test
UNIT_TESTS += $1
unit-programs: $1
$1: $(call inputs,checked,$2 $(LIBRARIES))
	@mkdir -p $$(@D)
	@$$(CC) $(SANITIZE) -o $$@ $$^ $(HOST_LIBS)
endef

# $(eval $(call unit_test,NAME,PARTS)): tests/host/unit/NAME_test.c.
unit_test = $(call host_test,$(BUILD)/unit/$1,tests/host/unit/$1_test.c $2)

# $(eval $(call fuzzer,NAME,PARTS)): tests/host/fuzz/NAME_fuzz.c, with libFuzzer.
define fuzzer
FUZZERS += $(BUILD)/fuzz/$1
fuzz-programs: $(BUILD)/fuzz/$1
$(BUILD)/fuzz/$1: $(call inputs,fuzzed,tests/host/fuzz/$1_fuzz.c $2 $(LIBRARIES))
	@mkdir -p $$(@D)
	@clang $(SANITIZE) -fsanitize=fuzzer -o $$@ $$^ $(HOST_LIBS)
endef
