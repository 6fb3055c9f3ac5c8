/* One page that needs nothing else. Its script builds it from the JSON report and the sources, and
 * only ever sets text, so that nothing of the checked program can become markup. */
#include "report/escape.h"
#include "report/sources.h"
#include "report/writers.h"

#include <stdlib.h>

#define EMBED(symbol, file)                                                                        \
    __asm__(".pushsection .rodata\n" #symbol ":\n.incbin \"" LLSTR_PAGE_DIR "/" file "\"\n"        \
            ".byte 0\n.popsection");                                                               \
    extern __attribute__((visibility("hidden"))) const char(symbol)[]

EMBED(llstr_page_style, "page.css");
EMBED(llstr_page_body, "page.html");
EMBED(llstr_page_script, "page.js");

static json_t *sources_as_json(const struct report *report)
{
    json_t *files = json_array();
    for (size_t i = 0; i < report->sources.count; i++) {
        const struct source_file *file = report->sources.items[i];
        json_t *lines = json_array();
        for (size_t j = 0; j < file->lines.count; j++) {
            char *line =
                escaped(file->lines.items[j].text, file->lines.items[j].size, ESCAPE_LINES);
            json_array_append_new(lines, json_string(line));
            free(line);
        }
        json_array_append_new(files,
                              json_pack("{so so}", "name", json_text(file->name), "lines", lines));
    }
    return files;
}

void write_html(const struct report *report, const struct report_style *style, FILE *out)
{
    char *summary = report_summary(report);
    char *plain = report_render(report, &(struct report_style){.format = FORMAT_TEXT}, NULL);
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>llstr: ",
          out);
    write_escaped(out, report->violations.count ? report->violations.items[0]->headline : summary,
                  ESCAPE_MARKUP);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<pre id=\"plain\">",
            llstr_page_style);
    write_escaped(out, plain, ESCAPE_MARKUP);
    fprintf(out, "</pre>\n%s<script id=\"data\" type=\"application/json\">", llstr_page_body);
    dump_json(json_pack("{so so so}", "report", report_as_json(report, style), "summary",
                        json_text(summary), "sources", sources_as_json(report)),
              true, out);
    fprintf(out, "</script>\n<script>\n%s</script>\n</body>\n</html>\n", llstr_page_script);
    free(plain);
    free(summary);
}
