! Explicit interfaces and generic names for libhesstri. hesstri.h documents the arguments.
!
! The module has no object code. A .mod file suits only the compiler that made it, so compile this
! file with your program. For libhesstri64, make default integers 64 bits wide (-fdefault-integer-8).
module hesstri
  implicit none

  ! The whole reduction, with the arguments of xGGHD3.
  interface gghrd2
    subroutine sgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine sgghrd2
    subroutine dgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dgghrd2
    subroutine cgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine cgghrd2
    subroutine zgghrd2(compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine zgghrd2
  end interface gghrd2

  ! Stage one: A to r subdiagonals.
  interface gghrr
    subroutine sgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine sgghrr
    subroutine dgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dgghrr
    subroutine cgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine cgghrr
    subroutine zgghrr(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine zgghrr
  end interface gghrr

  ! Stage two: from r subdiagonals to Hessenberg form.
  interface ghtrd
    subroutine sghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine sghtrd
    subroutine dghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      real(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine dghtrd
    subroutine cghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0e0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine cghtrd
    subroutine zghtrd(compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz, work, lwork, info)
      character, intent(in) :: compq, compz
      integer, intent(in) :: n, ilo, ihi, r, lda, ldb, ldq, ldz, lwork
      complex(kind(1.0d0)), intent(inout) :: a(lda, *), b(ldb, *), q(ldq, *), z(ldz, *), work(*)
      integer, intent(out) :: info
    end subroutine zghtrd
  end interface ghtrd
end module hesstri
