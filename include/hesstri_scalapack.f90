! Explicit interfaces for libhesstri_scalapack. hesstri_scalapack.h documents the arguments.
!
! The module has no object code; compile this file with your program. It has no generic name, because
! programs keep their local arrays in one dimension or in two.
module hesstri_scalapack
  implicit none

  interface
    subroutine psgghrd2(compq, compz, n, ilo, ihi, a, desca, b, descb, q, descq, z, descz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, desca(*), descb(*), descq(*), descz(*), lwork
      real(kind(1.0e0)), intent(inout) :: a(*), b(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine psgghrd2
    subroutine pdgghrd2(compq, compz, n, ilo, ihi, a, desca, b, descb, q, descq, z, descz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, desca(*), descb(*), descq(*), descz(*), lwork
      real(kind(1.0d0)), intent(inout) :: a(*), b(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pdgghrd2
    subroutine pcgghrd2(compq, compz, n, ilo, ihi, a, desca, b, descb, q, descq, z, descz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, desca(*), descb(*), descq(*), descz(*), lwork
      complex(kind(1.0e0)), intent(inout) :: a(*), b(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pcgghrd2
    subroutine pzgghrd2(compq, compz, n, ilo, ihi, a, desca, b, descb, q, descq, z, descz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, desca(*), descb(*), descq(*), descz(*), lwork
      complex(kind(1.0d0)), intent(inout) :: a(*), b(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pzgghrd2
  end interface
end module hesstri_scalapack
