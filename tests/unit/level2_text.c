/* Level II's tokeniser, its detokeniser, and the syntax check that needs no machine. */
#include "core/compiler.h"
#include "level2/basic/syntax.h"
#include "level2/text/keywords.h"
#include "level2/text/tokenise.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { ROOM = L2_TOKENISED_MAX(L2_LINE_MAX) + 1 };

static size_t tokenise(const char *typed, uint8_t tokens[ROOM]) {
    size_t size = l2_tokenise((const uint8_t *)typed, strlen(typed), tokens, NULL);
    tokens[size] = 0;
    return size;
}

static void assert_tokens(const char *typed, const char *expected) {
    uint8_t tokens[ROOM];
    tokenise(typed, tokens);
    assert_string_equal(tokens, expected);
}

static void assert_lists_as(const char *typed, const char *expected) {
    uint8_t tokens[ROOM], listed[L2_LINE_MAX + 1];
    listed[l2_detokenise(tokens, tokenise(typed, tokens), listed)] = 0;
    assert_string_equal(listed, expected);
}

static void keywords_are_found_wherever_they_stand(void **state) {
    (void)state;
    assert_tokens("total=1", "\xBDTAL\xD5"
                             "1");
    assert_tokens("REMARKABLE to", "\x93"
                                   "ARKABLE to");
    assert_tokens("G O  TO 10:GO SUB 5", "\x8D 10:GO SUB 5");
    assert_tokens("?\"if\"else'if", "\xB2\"if\":\x95:\x93\xFB"
                                    "if");
    assert_tokens("data if,\"a:b\":if", "\x88 if,\"a:b\":\x8F");
}

static void every_keyword_survives_the_round_trip(void **state) {
    (void)state;
    for (unsigned token = L2_FIRST_TOKEN; token <= L2_LAST_TOKEN; token++)
        assert_lists_as(l2_keyword((uint8_t)token), l2_keyword((uint8_t)token));
    assert_lists_as("if a then ? else 'b", "IF A THEN PRINT ELSE 'b");
    assert_lists_as("a$=\"\x80\"", "A$=\"END\"");
}

static void a_listed_line_is_cut_at_the_end_of_the_buffer(void **state) {
    (void)state;
    uint8_t tokens[L2_LINE_MAX], listed[L2_LINE_MAX];
    memset(tokens, L2_TOKEN_RESTORE, sizeof tokens);
    assert_int_equal(l2_detokenise(tokens, sizeof tokens, listed), L2_LINE_MAX);
}

static size_t check(const char *typed, L2Fault *faults, size_t most) {
    uint8_t tokens[ROOM];
    return l2_check_line((romless_span){tokens, tokenise(typed, tokens)}, faults, most);
}

static void sound_lines_pass_the_check(void **state) {
    (void)state;
    static const char *const LINES[] = {
        "FOR I=1 TO 9 STEP 2:FOR J%=I TO 1:NEXT J%,I:NEXT",
        "IF A$<\"B\" THEN 10 ELSE IF B,PRINT@3,A;TAB(4)B$,ELSE GOSUB 20 JUNK",
        "A=\"MAY BE A STRING\":B$=A+C:IF A=B$+C THEN END",
        "PRINT#-1,A:INPUT#-1,A(1,2),B$:INPUT\"X\";C:READ D:DATA ),(",
        "ON X GOTO 10,20:ON ERROR GOTO 0:RESUME NEXT:RUN 10:LIST 1-2",
        "LPRINT USING A$;1,2;:X=USR(1)+LEN(USR(2))' (",
    };
    L2Fault fault;
    for (size_t i = 0; i < COUNT_OF(LINES); i++)
        if (check(LINES[i], &fault, 1)) fail_msg("%s: error at %zu", LINES[i], fault.offset);
}

static void every_faulty_statement_is_found(void **state) {
    (void)state;
    static const L2Fault EXPECTED[] = {
        {L2_ERROR_SYNTAX, 4},           {L2_ERROR_MISSING_OPERAND, 9}, {L2_ERROR_TYPE_MISMATCH, 14},
        {L2_ERROR_DISK_BASIC_ONLY, 19}, {L2_ERROR_SYNTAX, 25},         {L2_ERROR_OVERFLOW, 33},
    };
    L2Fault faults[8];
    assert_int_equal(check("A=(1:B=2+:A$=1:C=3:OPEN:CLS   X:D=1E99", faults, 8),
                     COUNT_OF(EXPECTED));
    for (size_t i = 0; i < COUNT_OF(EXPECTED); i++) {
        assert_int_equal(faults[i].error, EXPECTED[i].error);
        assert_int_equal(faults[i].offset, EXPECTED[i].offset);
    }
    assert_int_equal(check("):):)", faults, 2), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keywords_are_found_wherever_they_stand),
        cmocka_unit_test(every_keyword_survives_the_round_trip),
        cmocka_unit_test(a_listed_line_is_cut_at_the_end_of_the_buffer),
        cmocka_unit_test(sound_lines_pass_the_check),
        cmocka_unit_test(every_faulty_statement_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
