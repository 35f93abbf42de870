#include "support/shell.h"

START_TEST(fst_is_refused_with_a_way_out)
{
    write_file("a.fst", "\0\0\0\0\0\0\0\1\x49", 9);
    assert_contains(assert_status(shell("lvdsim decode a.fst"), 2)->err, "fst2vcd");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, fst_is_refused_with_a_way_out);
}
