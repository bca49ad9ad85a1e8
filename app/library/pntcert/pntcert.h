// The library's binary interface, in C so that any language can call it. pntcert.hpp wraps it for C++.
// Only strings and opaque handles cross it, and settings and results go by name, so later versions can add
// to it without breaking a program that is already built. All text is UTF-8, and nothing here throws.
// docs/library.md is the manual.
#ifndef PNTCERT_PNTCERT_H
#define PNTCERT_PNTCERT_H

#include <stddef.h>

#if defined(__GNUC__)
#define PNTCERT_API __attribute__((visibility("default")))
#else
#define PNTCERT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

// How a call ended. No status is zero, and a valid certificate has the status of its verdict, so that only
// a true claim is ever PNTCERT_PROVED.
typedef enum pntcert_status {
  PNTCERT_PROVED = 1,       // true on the whole range, given the assumptions in the result
  PNTCERT_REFUTED = 2,      // false at the witness
  PNTCERT_UNDECIDED = 3,    // neither could be shown
  PNTCERT_CONDITIONAL = 4,  // of a certificate: valid only under an assumption that was not given
  PNTCERT_REJECTED = 5,     // of a certificate: its steps do not establish its verdict
  PNTCERT_OK = 6,           // of a call that decides no claim
  PNTCERT_BAD_INPUT = 7,
  PNTCERT_FAILED = 8,  // no memory, or a fault in the library
  PNTCERT_CANCELLED = 9
} pntcert_status;

// Holds settings, and the step bounds and sieved primes that its calls share. Several threads may work in
// one session at once, but not while another changes a setting.
typedef struct pntcert_session pntcert_session;
// Owned by the caller, independent of its session and never changed. A null result, which a call returns
// only if there is no memory for one, reads as PNTCERT_FAILED.
typedef struct pntcert_result pntcert_result;

// Such as "1.0.0".
PNTCERT_API const char* pntcert_version(void);

// Null if there is no memory.
PNTCERT_API pntcert_session* pntcert_session_new(void);
PNTCERT_API void pntcert_session_free(pntcert_session* session);
// "inputs": the name of a shipped input set or the path of a file. "sieve-limit": an integer such as "1e13".
// Bad input leaves the session as it was.
PNTCERT_API pntcert_result* pntcert_session_set(pntcert_session* session, const char* name,
                                                const char* value);

// Hears how far the session's calls have come: `fraction`, from 0 to 1, of a stage such as "of the claims".
// With a negative fraction the text is a notice, such as that a long sieve begins. It is called from any
// thread, but one at a time, and may call nothing of this library but pntcert_session_cancel.
typedef void (*pntcert_watcher)(void* data, const char* text, double fraction);
// A null watcher ends the watching. Once this returns, the earlier one is not called again.
PNTCERT_API void pntcert_session_watch(pntcert_session* session, pntcert_watcher watcher, void* data);
// From any thread, but not from a signal handler: the session's calls that are running now end soon, as
// PNTCERT_CANCELLED unless they finish first. Later calls are not affected.
PNTCERT_API void pntcert_session_cancel(pntcert_session* session);

// Decides an inequality in x for from <= x <= to. A null `to` means infinity. Both are null for a claim that
// holds its own range.
PNTCERT_API pntcert_result* pntcert_prove(pntcert_session* session, const char* claim, const char* from,
                                          const char* to);
// Replays the certificate in these bytes. The shipped input sets and the session's own count as given.
PNTCERT_API pntcert_result* pntcert_audit(pntcert_session* session, const char* certificate, size_t size);
// Encloses a constant expression between the decimals "lower" and "upper", of this many digits.
PNTCERT_API pntcert_result* pntcert_evaluate(pntcert_session* session, const char* expression, int digits);

// The next four do what the commands of their names do. A `digits` of 0 means the command's default.

// `job` is the name of a shipped suite or the path of a file.
PNTCERT_API pntcert_result* pntcert_certify(pntcert_session* session, const char* job);
// The least "bound" on E_psi, E_theta or E_pi, for the `function` "psi", "theta" or "pi".
PNTCERT_API pntcert_result* pntcert_bound(pntcert_session* session, const char* function, const char* from,
                                          const char* to, int digits);
// Such bounds from each value of log x in `at`, a list with commas or the path of a file.
PNTCERT_API pntcert_result* pntcert_table(pntcert_session* session, const char* function, const char* at,
                                          int digits);
// The best "value" of the letter `constant`, or if that and `from` are null, the least threshold.
PNTCERT_API pntcert_result* pntcert_sharpen(pntcert_session* session, const char* claim, const char* constant,
                                            const char* from, const char* to, int digits);

// Any operation with any of its options. Names and values alternate, and a null name ends them:
// {"claim", "pi(x) < x", "above", "1", NULL}.
PNTCERT_API pntcert_result* pntcert_call(pntcert_session* session, const char* operation,
                                         const char* const* options);

PNTCERT_API pntcert_status pntcert_result_status(const pntcert_result* result);
// Value number `index`, from 0, of a field such as "reason", "certificate" or "assumes". Null if there is no
// such value. The string lives as long as the result.
PNTCERT_API const char* pntcert_result_field(const pntcert_result* result, const char* name, size_t index);
PNTCERT_API void pntcert_result_free(pntcert_result* result);

#ifdef __cplusplus
}
#endif

#endif
