#include "tools/report.h"

#include <inttypes.h>

static void start_line(Report *report) {
    buffer_printf(&report->text, "%s%*s", report->text.size ? "\n" : "",
                  (int)(2 * (report->depth + report->json)), "");
}

static void start_item(Report *report, bool own_line) {
    if (report->json && !report->text.size) buffer_add_byte(&report->text, '{');
    if (report->has_neighbour && (report->json || !own_line))
        buffer_add_text(&report->text, own_line ? "," : ", ");
    if (own_line) start_line(report);
    report->has_neighbour = true;
}

static void add_key(Report *report, const char *key) {
    start_item(report, !report->depth);
    if (report->json) {
        buffer_printf(&report->text, "\"%s\": ", key);
        return;
    }
    for (; *key; key++) buffer_add_byte(&report->text, *key == '_' ? ' ' : (uint8_t)*key);
    buffer_add_text(&report->text, report->depth ? " " : ": ");
}

void report_quoted(Report *report, const char *key, const char *value) {
    add_key(report, key);
    buffer_add_byte(&report->text, '"');
    for (; *value; value++) {
        if (report->json && (*value == '"' || *value == '\\')) buffer_add_byte(&report->text, '\\');
        buffer_add_byte(&report->text, (uint8_t)*value);
    }
    buffer_add_byte(&report->text, '"');
}

void report_text(Report *report, const char *key, const char *value) {
    if (report->json) {
        report_quoted(report, key, value);
        return;
    }
    add_key(report, key);
    buffer_add_text(&report->text, value);
}

void report_number(Report *report, const char *key, uint64_t value) {
    add_key(report, key);
    buffer_printf(&report->text, "%" PRIu64, value);
}

void report_hex(Report *report, const char *key, unsigned value, int digits) {
    add_key(report, key);
    if (report->json)
        buffer_printf(&report->text, "%u", value);
    else
        buffer_printf(&report->text, "%0*Xh", digits, value);
}

void report_flag(Report *report, const char *key, bool value) {
    add_key(report, key);
    buffer_add_text(&report->text,
                    report->json ? (value ? "true" : "false") : (value ? "yes" : "no"));
}

static void open_level(Report *report, const char *json_bracket) {
    if (report->json) buffer_add_text(&report->text, json_bracket);
    report->depth++;
    report->has_neighbour = false;
}

static void close_level(Report *report, const char *json_bracket) {
    if (report->json) buffer_add_text(&report->text, json_bracket);
    report->depth--;
    report->has_neighbour = true;
}

void report_begin_list(Report *report, const char *key) {
    if (report->json) add_key(report, key);
    open_level(report, "[");
}

void report_end_list(Report *report) {
    close_level(report, "]");
}

void report_begin_entry(Report *report, size_t number, const char *kind) {
    start_item(report, true);
    open_level(report, "{");
    if (report->json) {
        report_number(report, "number", number);
        report_text(report, "kind", kind);
    } else {
        buffer_printf(&report->text, "%3zu  %-8s ", number, kind);
    }
}

void report_end_entry(Report *report) {
    close_level(report, "}");
}

void report_begin_group(Report *report, const char *key) {
    add_key(report, key);
    open_level(report, "{");
}

void report_end_group(Report *report) {
    close_level(report, "}");
}

bool report_finish(Report *report, romless_bytes *text, romless_error *error) {
    buffer_add_text(&report->text, report->json ? "\n}\n" : "\n");
    return buffer_release(&report->text, text, error);
}
