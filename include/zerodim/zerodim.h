/* The C API (C99). docs/bindings.md is its manual.
 *
 * A function that can fail returns a code and leaves a message in zerodim_last_error(); the handle that it
 * would have made is then NULL. No C++ exception escapes. Mathematical outcomes are statuses, not failures.
 * Handles may be freed in any order, and NULL may be freed. Threads may share whatever they take as const.
 * Complex numbers are pairs of doubles, the real part first, like C's double complex. */
#ifndef ZERODIM_ZERODIM_H
#define ZERODIM_ZERODIM_H

#include <stddef.h>

#include "zerodim/export.hpp"

#ifdef __cplusplus
extern "C" {
#endif

/* Codes. */
enum {
  ZERODIM_OK = 0,
  ZERODIM_ERROR_INPUT = 1, /* Bad text, options or arguments, NULL among them. */
  ZERODIM_ERROR_LIMIT = 2, /* Past a limit of size, memory or time, or cancelled. */
  ZERODIM_ERROR_INTERNAL = 3
};

/* Statuses. When stopped, nothing is claimed and no roots are listed. */
enum { ZERODIM_SOLVED = 0, ZERODIM_NO_SOLUTIONS = 1, ZERODIM_POSITIVE_DIMENSIONAL = 2, ZERODIM_STOPPED = 3 };

/* Completeness: what is known about roots that are not listed. See zerodim/status.hpp. */
enum { ZERODIM_PROVED = 0, ZERODIM_PROBABLE = 1, ZERODIM_ISOLATED = 2 };

enum { ZERODIM_METHOD_AUTO = 0, ZERODIM_METHOD_EIGEN = 1, ZERODIM_METHOD_SHAPE = 2, ZERODIM_METHOD_LEX = 3 };

/* Flags, to be joined with |. */
enum { ZERODIM_REAL_ONLY = 1, ZERODIM_PROVE = 2, ZERODIM_EXACT = 4 };

/* The members of zerodim::Limits. */
enum {
  ZERODIM_LIMIT_FILE_BYTES = 0,
  ZERODIM_LIMIT_NESTING = 1,
  ZERODIM_LIMIT_VARIABLES = 2,
  ZERODIM_LIMIT_DEGREE = 3,
  ZERODIM_LIMIT_TERMS = 4,
  ZERODIM_LIMIT_DIGITS = 5,
  ZERODIM_LIMIT_ROOTS = 6,
  ZERODIM_LIMIT_MEMORY_BYTES = 7
};

/* NOLINTBEGIN(modernize-use-using) */
typedef struct zerodim_options zerodim_options;
typedef struct zerodim_system zerodim_system;
typedef struct zerodim_solution zerodim_solution;
typedef struct zerodim_family zerodim_family;
typedef struct zerodim_workspace zerodim_workspace;
/* Called on the solving thread, about ten times a second in long work. `total` is 0 when unknown. */
typedef void (*zerodim_progress)(const char* stage, size_t done, size_t total, void* data);
/* NOLINTEND(modernize-use-using) */

ZERODIM_API const char* zerodim_version(void);
/* The message of this thread's last failure, with its line and column if it has some. Never NULL. */
ZERODIM_API const char* zerodim_last_error(void);

/* Options, as in zerodim/options.hpp. Where a function takes const options, NULL means the defaults. */
ZERODIM_API int zerodim_options_create(zerodim_options** options);
ZERODIM_API void zerodim_options_free(zerodim_options* options);
ZERODIM_API int zerodim_options_set_digits(zerodim_options* options, int digits);
ZERODIM_API int zerodim_options_set_method(zerodim_options* options, int method);
ZERODIM_API int zerodim_options_set_flags(zerodim_options* options, int flags);
ZERODIM_API int zerodim_options_set_threads(zerodim_options* options, int threads);
ZERODIM_API int zerodim_options_set_timeout(zerodim_options* options, double seconds);
ZERODIM_API int zerodim_options_set_limit(zerodim_options* options, int limit, size_t value);
ZERODIM_API int zerodim_options_set_progress(zerodim_options* options, zerodim_progress progress, void* data);
/* Stops every call with these options, now and later. Safe from any thread and from a signal handler. */
ZERODIM_API void zerodim_options_cancel(const zerodim_options* options);

/* Systems, in the formats of docs/input.md. Only the limits of `options` are used. */
ZERODIM_API int zerodim_system_parse(const char* text, const zerodim_options* options,
                                     zerodim_system** system);
ZERODIM_API int zerodim_system_read(const char* path, const zerodim_options* options,
                                    zerodim_system** system);
ZERODIM_API void zerodim_system_free(zerodim_system* system);
ZERODIM_API size_t zerodim_system_variable_count(const zerodim_system* system);
ZERODIM_API size_t zerodim_system_parameter_count(const zerodim_system* system);
/* Names live as long as the system. NULL past the last one. */
ZERODIM_API const char* zerodim_system_variable(const zerodim_system* system, size_t variable);
ZERODIM_API const char* zerodim_system_parameter(const zerodim_system* system, size_t parameter);

/* Finds and verifies every complex root. At a limit it succeeds, with the status ZERODIM_STOPPED. */
ZERODIM_API int zerodim_solve(const zerodim_system* system, const zerodim_options* options,
                              zerodim_solution** solution);
ZERODIM_API void zerodim_solution_free(zerodim_solution* solution);

/* A NULL solution reads as a stopped one. */
ZERODIM_API int zerodim_solution_status(const zerodim_solution* solution);
ZERODIM_API int zerodim_solution_completeness(const zerodim_solution* solution);
/* Why it stopped or left a family's fast path, or a hint. Never NULL. */
ZERODIM_API const char* zerodim_solution_reason(const zerodim_solution* solution);
/* Of the solution set: -1 when empty, or unknown because stopped. */
ZERODIM_API int zerodim_solution_dimension(const zerodim_solution* solution);
/* Complex roots, with multiplicity. */
ZERODIM_API size_t zerodim_solution_count(const zerodim_solution* solution);
/* The listed roots, and the real ones among them, which come first. */
ZERODIM_API size_t zerodim_solution_size(const zerodim_solution* solution);
ZERODIM_API size_t zerodim_solution_real_size(const zerodim_solution* solution);

/* Writes a complex centre and a radius for each variable. The true coordinate lies within that radius of
 * that centre: the radius covers the rounding to doubles, and is infinite if they overflow.
 * Any of the outputs may be NULL. */
ZERODIM_API int zerodim_solution_root(const zerodim_solution* solution, size_t root, double* centres,
                                      double* radii, size_t* multiplicity);
/* One coordinate's disc with all its digits, as decimal strings that live as long as the solution.
 * Any of the outputs may be NULL. Fails for an instance of a family, which has only doubles. */
ZERODIM_API int zerodim_solution_decimals(const zerodim_solution* solution, size_t root, size_t variable,
                                          const char** real, const char** imag, const char** radius);

/* Families, as in zerodim/family.hpp: analyse a system with parameters once, then make a workspace for
 * each thread. */
ZERODIM_API int zerodim_family_create(const zerodim_system* system, const zerodim_options* options,
                                      zerodim_family** family);
ZERODIM_API void zerodim_family_free(zerodim_family* family);
ZERODIM_API size_t zerodim_family_generic_count(const zerodim_family* family);

ZERODIM_API int zerodim_workspace_create(const zerodim_family* family, const zerodim_options* options,
                                         zerodim_workspace** workspace);
ZERODIM_API void zerodim_workspace_free(zerodim_workspace* workspace);
/* Solves the instance with these `count` values, with no allocation on the fast path. An instance that the
 * fast path cannot prove goes to the general solver if `allow_fallback` is not 0, and is stopped otherwise.
 * The solution belongs to the workspace and lives until its next solve: do not free it. */
ZERODIM_API int zerodim_workspace_solve(zerodim_workspace* workspace, const double* values, size_t count,
                                        int allow_fallback, const zerodim_solution** solution);
ZERODIM_API int zerodim_workspace_on_fast_path(const zerodim_workspace* workspace);
/* For a simple root of the last solve, writes the complex derivative of variable k by parameter j as entry
 * k * parameters + j. These values have no proved error bound. */
ZERODIM_API int zerodim_workspace_derivative(zerodim_workspace* workspace, size_t root, double* derivatives);

#ifdef __cplusplus
}
#endif

#endif
