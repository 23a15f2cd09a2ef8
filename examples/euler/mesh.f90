! One direction of the mesh: spectral elements that shrink toward 0, each half as wide as the next.
module mesh
    use, intrinsic :: iso_c_binding, only: dp => c_double
    implicit none
    private
    public :: dp, pi, axis, graded_axis, diagonalise

    real(dp), parameter :: pi = acos(-1.0_dp)

    ! Neighbouring elements share a point. An element's own nodes count it once for each.
    type :: axis
        real(dp), allocatable :: x(:), weight(:)   ! points, and their weights in an integral
        real(dp), allocatable :: derivative(:, :)  ! from points to points
        real(dp), allocatable :: slope(:, :)       ! from points to the elements' own nodes
        real(dp), allocatable :: node_x(:), node_weight(:)
    end type

contains

    ! The Gauss-Lobatto rule on [0, 1], and the derivative of the polynomial through its nodes.
    subroutine lobatto(degree, x, weight, derivative)
        integer, intent(in) :: degree
        real(dp), intent(out) :: x(0:degree), weight(0:degree), derivative(0:degree, 0:degree)
        integer, parameter :: newton_steps = 20
        real(dp) :: legendre(0:degree, 0:degree)
        integer :: i, k

        x = -cos(pi * [(i, i = 0, degree)] / degree)
        do i = 1, newton_steps
            legendre(:, 0) = 1
            legendre(:, 1) = x
            do k = 2, degree
                legendre(:, k) = ((2*k - 1) * x * legendre(:, k-1) - (k - 1) * legendre(:, k-2)) / k
            end do
            x = x - (x - legendre(:, degree-1) / legendre(:, degree)) / (degree + 1)
        end do
        x = (x + 1) / 2
        weight = 1 / (degree * (degree + 1) * legendre(:, degree)**2)
        derivative = 0
        do i = 0, degree
            do k = 0, degree
                if (k /= i) derivative(i, k) = legendre(i, degree) / legendre(k, degree) / (x(i) - x(k))
            end do
            derivative(i, i) = -sum(derivative(i, :))
        end do
    end subroutine

    ! Covers [0, length] with `graded` shrinking elements, and then `even` ones of nearly one width.
    function graded_axis(length, graded, even, degree) result(a)
        real(dp), intent(in) :: length
        integer, intent(in) :: graded, even, degree
        type(axis) :: a
        real(dp) :: x(0:degree), weight(0:degree), derivative(0:degree, 0:degree)
        real(dp) :: width(graded + even)
        integer :: e, i, n, points(0:degree), nodes(0:degree)

        call lobatto(degree, x, weight, derivative)
        width = 1 / (1 + 2.0_dp**[(graded - e, e = 1, size(width))])
        width = width * length / sum(width)
        n = size(width) * degree + 1
        allocate (a%x(n), a%weight(n), a%derivative(n, n), source=0.0_dp)
        allocate (a%node_x(n - 1 + size(width)), a%node_weight(n - 1 + size(width)))
        allocate (a%slope(size(a%node_x), n), source=0.0_dp)
        do e = 1, size(width)
            points = (e - 1) * degree + 1 + [(i, i = 0, degree)]
            nodes = points + e - 1
            a%x(points) = sum(width(:e-1)) + width(e) * x
            a%weight(points) = a%weight(points) + width(e) * weight
            a%derivative(points, points) = a%derivative(points, points) &
                    + spread(weight, 2, degree + 1) * derivative
            a%node_x(nodes) = a%x(points)
            a%node_weight(nodes) = width(e) * weight
            a%slope(nodes, points) = derivative / width(e)
        end do
        a%derivative = a%derivative / spread(a%weight, 2, n)
    end function

    ! The modes of -(d f')' = eigenvalue d f with f = 0 at both ends, for a density d that is given
    ! at the points and at the nodes. They are orthonormal in it. The eigenvalues span twenty
    ! decades, and the one-sided Jacobi method keeps the digits of the small ones.
    subroutine diagonalise(a, density, node_density, modes, eigenvalues)
        type(axis), intent(in) :: a
        real(dp), intent(in) :: density(:), node_density(:)
        real(dp), allocatable, intent(out) :: modes(:, :), eigenvalues(:)
        real(dp), parameter :: orthogonal = 1e-14_dp
        real(dp), allocatable :: slopes(:, :)
        real(dp) :: overlap, angle
        logical :: turned
        integer :: i, j, n

        n = size(a%x) - 2
        allocate (modes(n + 2, n), source=0.0_dp)
        do i = 1, n
            modes(i + 1, i) = 1 / sqrt(a%weight(i + 1) * density(i + 1))
        end do
        slopes = spread(sqrt(a%node_weight * node_density), 2, n) * matmul(a%slope, modes)
        turned = .true.
        do while (turned)
            turned = .false.
            eigenvalues = sum(slopes**2, 1)
            do i = 1, n
                do j = i + 1, n
                    overlap = dot_product(slopes(:, i), slopes(:, j))
                    if (overlap**2 <= orthogonal**2 * eigenvalues(i) * eigenvalues(j)) cycle
                    angle = atan(2 * overlap / (eigenvalues(i) - eigenvalues(j))) / 2
                    call rotate(slopes(:, i), slopes(:, j), angle)
                    call rotate(modes(:, i), modes(:, j), angle)
                    eigenvalues([i, j]) = eigenvalues([i, j]) + [1, -1] * tan(angle) * overlap
                    turned = .true.
                end do
            end do
        end do
    end subroutine

    subroutine rotate(left, right, angle)
        real(dp), contiguous, intent(inout) :: left(:), right(:)
        real(dp), intent(in) :: angle
        real(dp) :: kept(size(left))
        kept = left
        left = cos(angle) * kept + sin(angle) * right
        right = cos(angle) * right - sin(angle) * kept
    end subroutine

end module
