! What the Fortran example does not reach: options, failures, and the layout of the arrays.
program checks
  use, intrinsic :: iso_fortran_env, only: real64
  use zerodim
  implicit none
  type(zerodim_system) :: system
  type(zerodim_family) :: family
  type(zerodim_workspace) :: workspace
  type(zerodim_solution) :: solution
  type(zerodim_options) :: options
  complex(real64), allocatable :: slope(:, :)
  integer :: stat

  call zerodim_parse("x = (", system, stat)
  call expect(stat == ZERODIM_ERROR_INPUT, "bad text is refused")
  call expect(index(zerodim_error_message(), "line 1") > 0, "the message has the line")
  call zerodim_solve(system, solution, stat)
  call expect(stat == ZERODIM_ERROR_INPUT .and. solution%status == ZERODIM_STOPPED, "no system, no answer")
  call zerodim_read("no such file", system, stat)
  call expect(stat == ZERODIM_ERROR_INPUT, "a missing file is refused")

  call zerodim_parse("(t - 1)^3 (t^2 + 4)", system, stat)
  call expect(zerodim_variable(system, 1) == "t", "the name of a variable")
  call zerodim_solve(system, solution, stat)
  call expect(all(solution%multiplicities == [3, 1, 1]), "multiplicities")
  call expect(all(abs(solution%roots(1, :) - [(1, 0), (0, -2), (0, 2)]) <= solution%radii(1, :)), "complex roots")
  call zerodim_solve(system, solution, stat, zerodim_options(real_only=.true., prove=.true.))
  call expect(solution%count == 5 .and. size(solution%roots, 2) == 1, "real roots only")
  call expect(solution%completeness == ZERODIM_PROVED, "proved")
  options%limits(ZERODIM_LIMIT_ROOTS) = 4
  call zerodim_solve(system, solution, stat, options)
  call expect(stat == ZERODIM_OK .and. solution%status == ZERODIM_STOPPED .and. len(solution%reason) > 0, "a limit")

  call zerodim_parse("parameters a, b, c"//new_line("a")//"x^2 = a; y = b x + c", system, stat)
  call expect(zerodim_parameter(system, 3) == "c", "the name of a parameter")
  call zerodim_create(system, family, stat)
  call zerodim_create(family, workspace, stat)
  call expect(family%generic_count == 2, "the generic count")
  call zerodim_solve(workspace, [4.0_real64, 3.0_real64, 1.0_real64], solution, stat)
  call expect(solution%on_fast_path .and. all(abs(solution%roots(:, 2) - [2, 7]) <= solution%radii(:, 2)), "an instance")
  call zerodim_derivative(workspace, 2, slope, stat)
  call expect(all(abs(slope - reshape([0.25, 0.75, 0.0, 2.0, 0.0, 1.0], [2, 3])) < 1e-12), "derivatives")
  call zerodim_solve(workspace, [0.0_real64, 3.0_real64, 1.0_real64], solution, stat)
  call expect(size(solution%roots, 2) == 1 .and. solution%multiplicities(1) == 2, "a double root")
  call zerodim_solve(workspace, [0.0_real64, 3.0_real64, 1.0_real64], solution, stat, allow_fallback=.false.)
  call expect(solution%status == ZERODIM_STOPPED, "a forbidden fallback")
  call zerodim_solve(workspace, [1.0_real64], solution, stat)
  call expect(stat == ZERODIM_ERROR_INPUT, "too few values")

  call zerodim_free(workspace)
  call zerodim_free(family)
  call zerodim_free(system)

contains

  subroutine expect(holds, claim)
    logical, intent(in) :: holds
    character(*), intent(in) :: claim
    if (holds) return
    print "(2a)", "failed: ", claim
    error stop
  end subroutine

end program
