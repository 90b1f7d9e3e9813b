! Solves one system to 40 digits, and then a family for many parameters.
program roots
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use zerodim
  implicit none
  integer :: stat

  call solve_once()
  call solve_family()

contains

  subroutine solve_once()
    type(zerodim_system) :: system
    type(zerodim_solution) :: solution

    call zerodim_parse("x^2 + y^2 = 3; y = x^2", system, stat)
    call check()
    call zerodim_solve(system, solution, stat, zerodim_options(digits=40))
    call check()
    print "(i0, a, i0, a)", solution%count, " roots, ", solution%real_count, " real"
    print "(a, a31)", "y = ", solution%decimals(2, 1)%re
    call zerodim_free(system)
  end subroutine

  subroutine solve_family()
    real(real64), parameter :: squared_radii(3) = [2, 6, 12]
    type(zerodim_system) :: system
    type(zerodim_family) :: family
    type(zerodim_workspace) :: workspace
    type(zerodim_solution) :: solution
    complex(real64), allocatable :: slope(:, :)
    integer :: k

    call zerodim_parse("parameters r"//new_line("a")//"x^2 + y^2 = r; y = x^2", system, stat)
    call check()
    call zerodim_create(system, family, stat)
    call check()
    call zerodim_create(family, workspace, stat)
    call check()
    do k = 1, size(squared_radii)
      call zerodim_solve(workspace, squared_radii(k:k), solution, stat)
      call check()
      call zerodim_derivative(workspace, 1, slope, stat)
      call check()
      print "(a, f4.1, 2(a, f8.6))", "r = ", squared_radii(k), ": y = ", real(solution%roots(2, 1)), &
        ", dy/dr = ", real(slope(2, 1))
    end do
    call zerodim_free(workspace)
    call zerodim_free(family)
    call zerodim_free(system)
  end subroutine

  subroutine check()
    if (stat == ZERODIM_OK) return
    write (error_unit, "(a)") zerodim_error_message()
    error stop
  end subroutine

end program
