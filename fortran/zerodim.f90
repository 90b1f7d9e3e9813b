! zerodim for Fortran 2008, over the C API. Compile this file with your program; docs/bindings.md is its manual.
! Each `stat` is ZERODIM_OK or an error code, and zerodim_error_message() then gives the cause.
! Systems, families and workspaces are handles: release each once with zerodim_free.
module zerodim
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: zerodim_parse, zerodim_read, zerodim_solve, zerodim_create, zerodim_derivative, zerodim_free
  public :: zerodim_variable, zerodim_parameter, zerodim_error_message

  integer, parameter, public :: ZERODIM_OK = 0, ZERODIM_ERROR_INPUT = 1, ZERODIM_ERROR_LIMIT = 2, &
                                ZERODIM_ERROR_INTERNAL = 3
  integer, parameter, public :: ZERODIM_SOLVED = 0, ZERODIM_NO_SOLUTIONS = 1, ZERODIM_POSITIVE_DIMENSIONAL = 2, &
                                ZERODIM_STOPPED = 3
  integer, parameter, public :: ZERODIM_PROVED = 0, ZERODIM_PROBABLE = 1, ZERODIM_ISOLATED = 2
  integer, parameter, public :: ZERODIM_METHOD_AUTO = 0, ZERODIM_METHOD_EIGEN = 1, ZERODIM_METHOD_SHAPE = 2, &
                                ZERODIM_METHOD_LEX = 3
  integer, parameter, public :: ZERODIM_LIMIT_FILE_BYTES = 0, ZERODIM_LIMIT_NESTING = 1, &
                                ZERODIM_LIMIT_VARIABLES = 2, ZERODIM_LIMIT_DEGREE = 3, ZERODIM_LIMIT_TERMS = 4, &
                                ZERODIM_LIMIT_DIGITS = 5, ZERODIM_LIMIT_ROOTS = 6, ZERODIM_LIMIT_MEMORY_BYTES = 7

  type, public :: zerodim_options
    integer :: digits = 16
    integer :: method = ZERODIM_METHOD_AUTO
    logical :: real_only = .false., prove = .false., exact = .false.
    integer :: threads = 1
    real(c_double) :: timeout = 0
    integer(c_size_t) :: limits(0:7) = 0  ! By ZERODIM_LIMIT_*; 0 keeps the default.
  end type

  ! One coordinate with all its digits, as decimal text.
  type, public :: zerodim_disc
    character(:), allocatable :: re, im, radius
  end type

  ! Plain data. The true variable k of root r lies within radii(k, r) of roots(k, r).
  type, public :: zerodim_solution
    integer :: status = ZERODIM_STOPPED, completeness = ZERODIM_PROBABLE, dimension = -1
    integer :: count = 0       ! Complex roots, with multiplicity.
    integer :: real_count = 0  ! The first real_count roots are the real ones.
    logical :: on_fast_path = .false.
    character(:), allocatable :: reason
    complex(c_double_complex), allocatable :: roots(:, :)
    real(c_double), allocatable :: radii(:, :)
    integer, allocatable :: multiplicities(:)
    type(zerodim_disc), allocatable :: decimals(:, :)  ! Not for an instance of a family.
  end type

  type, public :: zerodim_system
    type(c_ptr), private :: handle = c_null_ptr
    integer :: variables = 0, parameters = 0
  end type

  type, public :: zerodim_family
    type(c_ptr), private :: handle = c_null_ptr
    integer, private :: variables = 0, parameters = 0
    integer :: generic_count = 0
  end type

  type, public :: zerodim_workspace
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: variables = 0, parameters = 0
  end type

  interface zerodim_solve
    module procedure solve_system, solve_instance
  end interface
  interface zerodim_create
    module procedure create_family, create_workspace
  end interface
  interface zerodim_free
    module procedure free_system, free_family, free_workspace
  end interface

  abstract interface
    integer(c_int) function reader(text, options, made) bind(c)
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: made
    end function
    integer(c_int) function maker(from, options, made) bind(c)
      import
      type(c_ptr), value :: from, options
      type(c_ptr), intent(out) :: made
    end function
  end interface

  ! Written out one by one: gfortran 12 drops VALUE from later calls of a procedure(...), bind(c).
  interface
    subroutine c_options_free(handle) bind(c, name="zerodim_options_free")
      import
      type(c_ptr), value :: handle
    end subroutine
    subroutine c_system_free(handle) bind(c, name="zerodim_system_free")
      import
      type(c_ptr), value :: handle
    end subroutine
    subroutine c_solution_free(handle) bind(c, name="zerodim_solution_free")
      import
      type(c_ptr), value :: handle
    end subroutine
    subroutine c_family_free(handle) bind(c, name="zerodim_family_free")
      import
      type(c_ptr), value :: handle
    end subroutine
    subroutine c_workspace_free(handle) bind(c, name="zerodim_workspace_free")
      import
      type(c_ptr), value :: handle
    end subroutine
    integer(c_int) function c_status(handle) bind(c, name="zerodim_solution_status")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_int) function c_completeness(handle) bind(c, name="zerodim_solution_completeness")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_int) function c_dimension(handle) bind(c, name="zerodim_solution_dimension")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_int) function c_on_fast_path(handle) bind(c, name="zerodim_workspace_on_fast_path")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_variable_count(handle) bind(c, name="zerodim_system_variable_count")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_parameter_count(handle) bind(c, name="zerodim_system_parameter_count")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_count(handle) bind(c, name="zerodim_solution_count")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_size(handle) bind(c, name="zerodim_solution_size")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_real_size(handle) bind(c, name="zerodim_solution_real_size")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_generic_count(handle) bind(c, name="zerodim_family_generic_count")
      import
      type(c_ptr), value :: handle
    end function
    integer(c_size_t) function c_strlen(handle) bind(c, name="strlen")
      import
      type(c_ptr), value :: handle
    end function
    type(c_ptr) function c_variable(handle, index) bind(c, name="zerodim_system_variable")
      import
      type(c_ptr), value :: handle
      integer(c_size_t), value :: index
    end function
    type(c_ptr) function c_parameter(handle, index) bind(c, name="zerodim_system_parameter")
      import
      type(c_ptr), value :: handle
      integer(c_size_t), value :: index
    end function
    integer(c_int) function c_set_digits(options, number) bind(c, name="zerodim_options_set_digits")
      import
      type(c_ptr), value :: options
      integer(c_int), value :: number
    end function
    integer(c_int) function c_set_method(options, number) bind(c, name="zerodim_options_set_method")
      import
      type(c_ptr), value :: options
      integer(c_int), value :: number
    end function
    integer(c_int) function c_set_flags(options, number) bind(c, name="zerodim_options_set_flags")
      import
      type(c_ptr), value :: options
      integer(c_int), value :: number
    end function
    integer(c_int) function c_set_threads(options, number) bind(c, name="zerodim_options_set_threads")
      import
      type(c_ptr), value :: options
      integer(c_int), value :: number
    end function
    integer(c_int) function c_parse(text, options, made) bind(c, name="zerodim_system_parse")
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: made
    end function
    integer(c_int) function c_read(text, options, made) bind(c, name="zerodim_system_read")
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: made
    end function
    integer(c_int) function c_solve(from, options, made) bind(c, name="zerodim_solve")
      import
      type(c_ptr), value :: from, options
      type(c_ptr), intent(out) :: made
    end function
    integer(c_int) function c_family_create(from, options, made) bind(c, name="zerodim_family_create")
      import
      type(c_ptr), value :: from, options
      type(c_ptr), intent(out) :: made
    end function
    integer(c_int) function c_workspace_create(from, options, made) bind(c, name="zerodim_workspace_create")
      import
      type(c_ptr), value :: from, options
      type(c_ptr), intent(out) :: made
    end function
    type(c_ptr) function c_last_error() bind(c, name="zerodim_last_error")
      import
    end function
    type(c_ptr) function c_reason(solution) bind(c, name="zerodim_solution_reason")
      import
      type(c_ptr), value :: solution
    end function
    integer(c_int) function c_options_create(options) bind(c, name="zerodim_options_create")
      import
      type(c_ptr), intent(out) :: options
    end function
    integer(c_int) function c_set_timeout(options, seconds) bind(c, name="zerodim_options_set_timeout")
      import
      type(c_ptr), value :: options
      real(c_double), value :: seconds
    end function
    integer(c_int) function c_set_limit(options, limit, number) bind(c, name="zerodim_options_set_limit")
      import
      type(c_ptr), value :: options
      integer(c_int), value :: limit
      integer(c_size_t), value :: number
    end function
    integer(c_int) function c_root(solution, root, centres, radii, multiplicity) &
        bind(c, name="zerodim_solution_root")
      import
      type(c_ptr), value :: solution
      integer(c_size_t), value :: root
      complex(c_double_complex), intent(out) :: centres(*)
      real(c_double), intent(out) :: radii(*)
      integer(c_size_t), intent(out) :: multiplicity
    end function
    integer(c_int) function c_decimals(solution, root, variable, re, im, radius) &
        bind(c, name="zerodim_solution_decimals")
      import
      type(c_ptr), value :: solution
      integer(c_size_t), value :: root, variable
      type(c_ptr), intent(out) :: re, im, radius
    end function
    integer(c_int) function c_workspace_solve(workspace, values, count, allow_fallback, solution) &
        bind(c, name="zerodim_workspace_solve")
      import
      type(c_ptr), value :: workspace
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
      integer(c_int), value :: allow_fallback
      type(c_ptr), intent(out) :: solution
    end function
    integer(c_int) function c_derivative(workspace, root, derivatives) bind(c, name="zerodim_workspace_derivative")
      import
      type(c_ptr), value :: workspace
      integer(c_size_t), value :: root
      complex(c_double_complex), intent(out) :: derivatives(*)
    end function
  end interface

contains

  ! The cause of this thread's last failure.
  function zerodim_error_message() result(message)
    character(:), allocatable :: message
    call copy_text(c_last_error(), message)
  end function

  ! Reads a system from text, whose equations and declarations end at ';' or at new_line('a').
  subroutine zerodim_parse(text, system, stat, options)
    character(*), intent(in) :: text
    type(zerodim_system), intent(inout) :: system
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    call load(c_parse, text, system, stat, options)
  end subroutine

  subroutine zerodim_read(path, system, stat, options)
    character(*), intent(in) :: path
    type(zerodim_system), intent(inout) :: system
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    call load(c_read, path, system, stat, options)
  end subroutine

  ! The name of variable k, counted from 1; empty if there is none.
  function zerodim_variable(system, k) result(name)
    type(zerodim_system), intent(in) :: system
    integer, intent(in) :: k
    character(:), allocatable :: name
    call copy_text(c_variable(system%handle, int(k - 1, c_size_t)), name)
  end function

  function zerodim_parameter(system, k) result(name)
    type(zerodim_system), intent(in) :: system
    integer, intent(in) :: k
    character(:), allocatable :: name
    call copy_text(c_parameter(system%handle, int(k - 1, c_size_t)), name)
  end function

  subroutine solve_system(system, solution, stat, options)
    type(zerodim_system), intent(in) :: system
    type(zerodim_solution), intent(out) :: solution
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    type(c_ptr) :: answer, re, im, radius
    integer :: k, r

    call make(c_solve, system%handle, answer, stat, options)
    call copy_solution(answer, system%variables, solution, stat)
    allocate (solution%decimals(system%variables, size(solution%roots, 2)))
    do r = 1, size(solution%roots, 2)
      do k = 1, system%variables
        if (stat == ZERODIM_OK) stat = c_decimals(answer, int(r - 1, c_size_t), int(k - 1, c_size_t), re, im, radius)
        if (stat /= ZERODIM_OK) exit
        call copy_text(re, solution%decimals(k, r)%re)
        call copy_text(im, solution%decimals(k, r)%im)
        call copy_text(radius, solution%decimals(k, r)%radius)
      end do
    end do
    call c_solution_free(answer)
  end subroutine

  subroutine create_family(system, family, stat, options)
    type(zerodim_system), intent(in) :: system
    type(zerodim_family), intent(inout) :: family
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    call free_family(family)
    call make(c_family_create, system%handle, family%handle, stat, options)
    family%variables = system%variables
    family%parameters = system%parameters
    family%generic_count = int(c_generic_count(family%handle))
  end subroutine

  subroutine create_workspace(family, workspace, stat, options)
    type(zerodim_family), intent(in) :: family
    type(zerodim_workspace), intent(inout) :: workspace
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    call free_workspace(workspace)
    call make(c_workspace_create, family%handle, workspace%handle, stat, options)
    workspace%variables = family%variables
    workspace%parameters = family%parameters
  end subroutine

  ! Pass the same solution each time: its arrays are reused while the number of roots stays the same.
  subroutine solve_instance(workspace, values, solution, stat, allow_fallback)
    type(zerodim_workspace), intent(inout) :: workspace
    real(c_double), intent(in), contiguous :: values(:)
    type(zerodim_solution), intent(inout) :: solution
    integer, intent(out) :: stat
    logical, intent(in), optional :: allow_fallback
    type(c_ptr) :: answer
    integer(c_int) :: allowed

    allowed = 1
    if (present(allow_fallback)) allowed = merge(1, 0, allow_fallback)
    stat = c_workspace_solve(workspace%handle, values, size(values, kind=c_size_t), allowed, answer)
    call copy_solution(answer, workspace%variables, solution, stat)
    solution%on_fast_path = .false.
    if (stat == ZERODIM_OK) solution%on_fast_path = c_on_fast_path(workspace%handle) /= 0
    if (allocated(solution%decimals)) deallocate (solution%decimals)
  end subroutine

  ! derivatives(k, j) is the derivative of variable k by parameter j, at a simple root of the last solve.
  subroutine zerodim_derivative(workspace, root, derivatives, stat)
    type(zerodim_workspace), intent(inout) :: workspace
    integer, intent(in) :: root
    complex(c_double_complex), allocatable, intent(inout) :: derivatives(:, :)
    integer, intent(out) :: stat
    complex(c_double_complex) :: by_rows(workspace%parameters, workspace%variables)
    stat = c_derivative(workspace%handle, int(root - 1, c_size_t), by_rows)
    if (stat == ZERODIM_OK) derivatives = transpose(by_rows)
  end subroutine

  subroutine free_system(system)
    type(zerodim_system), intent(inout) :: system
    call c_system_free(system%handle)
    system = zerodim_system()
  end subroutine

  subroutine free_family(family)
    type(zerodim_family), intent(inout) :: family
    call c_family_free(family%handle)
    family = zerodim_family()
  end subroutine

  subroutine free_workspace(workspace)
    type(zerodim_workspace), intent(inout) :: workspace
    call c_workspace_free(workspace%handle)
    workspace = zerodim_workspace()
  end subroutine

  subroutine load(from, text, system, stat, options)
    procedure(reader) :: from
    character(*), intent(in) :: text
    type(zerodim_system), intent(inout) :: system
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    type(c_ptr) :: settings

    call free_system(system)
    call convert_options(options, settings, stat)
    if (stat == ZERODIM_OK) stat = from(trim(text)//c_null_char, settings, system%handle)
    call c_options_free(settings)
    system%variables = int(c_variable_count(system%handle))
    system%parameters = int(c_parameter_count(system%handle))
  end subroutine

  subroutine make(with, from, made, stat, options)
    procedure(maker) :: with
    type(c_ptr), intent(in) :: from
    type(c_ptr), intent(out) :: made
    integer, intent(out) :: stat
    type(zerodim_options), intent(in), optional :: options
    type(c_ptr) :: settings

    made = c_null_ptr
    call convert_options(options, settings, stat)
    if (stat == ZERODIM_OK) stat = with(from, settings, made)
    call c_options_free(settings)
  end subroutine

  subroutine convert_options(options, settings, stat)
    type(zerodim_options), intent(in), optional :: options
    type(c_ptr), intent(out) :: settings
    integer, intent(out) :: stat
    integer(c_int) :: flags, limit

    settings = c_null_ptr
    stat = ZERODIM_OK
    if (.not. present(options)) return
    flags = merge(1, 0, options%real_only) + merge(2, 0, options%prove) + merge(4, 0, options%exact)
    stat = c_options_create(settings)
    if (stat == ZERODIM_OK) stat = c_set_digits(settings, int(options%digits, c_int))
    if (stat == ZERODIM_OK) stat = c_set_method(settings, int(options%method, c_int))
    if (stat == ZERODIM_OK) stat = c_set_flags(settings, flags)
    if (stat == ZERODIM_OK) stat = c_set_threads(settings, int(options%threads, c_int))
    if (stat == ZERODIM_OK) stat = c_set_timeout(settings, options%timeout)
    do limit = 0, ubound(options%limits, 1, c_int)
      if (stat == ZERODIM_OK .and. options%limits(limit) > 0) stat = c_set_limit(settings, limit, options%limits(limit))
    end do
  end subroutine

  ! A null answer, as a failure leaves it, reads as a stopped one without roots.
  subroutine copy_solution(answer, variables, solution, stat)
    type(c_ptr), intent(in) :: answer
    integer, intent(in) :: variables
    type(zerodim_solution), intent(inout) :: solution
    integer, intent(inout) :: stat
    integer(c_size_t) :: multiplicity
    integer :: listed, r

    solution%status = c_status(answer)
    solution%completeness = c_completeness(answer)
    solution%dimension = c_dimension(answer)
    solution%count = int(c_count(answer))
    solution%real_count = int(c_real_size(answer))
    call copy_text(c_reason(answer), solution%reason)

    listed = int(c_size(answer))
    if (allocated(solution%roots)) then
      if (size(solution%roots, 1) /= variables .or. size(solution%roots, 2) /= listed) then
        deallocate (solution%roots, solution%radii, solution%multiplicities)
      end if
    end if
    if (.not. allocated(solution%roots)) then
      allocate (solution%roots(variables, listed), solution%radii(variables, listed), solution%multiplicities(listed))
    end if
    do r = 1, listed
      stat = c_root(answer, int(r - 1, c_size_t), solution%roots(:, r), solution%radii(:, r), multiplicity)
      if (stat /= ZERODIM_OK) return
      solution%multiplicities(r) = int(multiplicity)
    end do
  end subroutine

  subroutine copy_text(from, to)
    type(c_ptr), intent(in) :: from
    character(:), allocatable, intent(inout) :: to
    character(kind=c_char), pointer :: letters(:)
    integer :: k, length

    length = 0
    if (c_associated(from)) length = int(c_strlen(from))
    if (length == 0) then
      to = ""
      return
    end if
    call c_f_pointer(from, letters, [length])
    to = repeat(" ", length)
    do k = 1, length
      to(k:k) = letters(k)
    end do
  end subroutine

end module
