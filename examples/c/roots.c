/* Solves one system to 40 digits, and then a family for many parameters. */
#include <stdio.h>
#include <stdlib.h>
#include <zerodim/zerodim.h>

static void check(int code) {
  if (code == ZERODIM_OK) return;
  fprintf(stderr, "%s\n", zerodim_last_error());
  exit(EXIT_FAILURE);
}

static void solve_once(void) {
  zerodim_options* options;
  zerodim_system* system;
  zerodim_solution* solution;
  check(zerodim_options_create(&options));
  check(zerodim_options_set_digits(options, 40));
  check(zerodim_system_parse("x^2 + y^2 = 3; y = x^2", NULL, &system));
  check(zerodim_solve(system, options, &solution));

  const char* y;
  printf("%zu roots, %zu real\n", zerodim_solution_count(solution), zerodim_solution_real_size(solution));
  check(zerodim_solution_decimals(solution, 0, 1, &y, NULL, NULL));
  printf("y = %.31s\n", y);

  zerodim_solution_free(solution);
  zerodim_system_free(system);
  zerodim_options_free(options);
}

static void solve_family(void) {
  zerodim_system* system;
  zerodim_family* family;
  zerodim_workspace* workspace;
  check(zerodim_system_parse("parameters r\n x^2 + y^2 = r; y = x^2", NULL, &system));
  check(zerodim_family_create(system, NULL, &family));
  check(zerodim_workspace_create(family, NULL, &workspace));

  const double squared_radii[] = {2, 6, 12};
  for (int k = 0; k < 3; ++k) {
    const zerodim_solution* solution;
    double root[2][2]; /* x and y, each with its real and imaginary part */
    double slope[2][2];
    check(zerodim_workspace_solve(workspace, &squared_radii[k], 1, 1, &solution));
    check(zerodim_solution_root(solution, 0, (double*)root, NULL, NULL));
    check(zerodim_workspace_derivative(workspace, 0, (double*)slope));
    printf("r = %4.1f: y = %.6f, dy/dr = %.6f\n", squared_radii[k], root[1][0], slope[1][0]);
  }

  zerodim_workspace_free(workspace);
  zerodim_family_free(family);
  zerodim_system_free(system);
}

int main(void) {
  solve_once();
  solve_family();
  return EXIT_SUCCESS;
}
