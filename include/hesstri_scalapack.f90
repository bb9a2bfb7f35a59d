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
    subroutine pshgeqz2(job, compq, compz, n, ilo, ihi, h, desch, t, desct, alphar, alphai, beta, q, descq, &
        z, descz, work, lwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, desch(*), desct(*), descq(*), descz(*), lwork
      real(kind(1.0e0)), intent(inout) :: h(*), t(*), alphar(*), alphai(*), beta(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pshgeqz2
    subroutine pdhgeqz2(job, compq, compz, n, ilo, ihi, h, desch, t, desct, alphar, alphai, beta, q, descq, &
        z, descz, work, lwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, desch(*), desct(*), descq(*), descz(*), lwork
      real(kind(1.0d0)), intent(inout) :: h(*), t(*), alphar(*), alphai(*), beta(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pdhgeqz2
    subroutine pchgeqz2(job, compq, compz, n, ilo, ihi, h, desch, t, desct, alpha, beta, q, descq, z, descz, &
        work, lwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, desch(*), desct(*), descq(*), descz(*), lwork
      complex(kind(1.0e0)), intent(inout) :: h(*), t(*), alpha(*), beta(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pchgeqz2
    subroutine pzhgeqz2(job, compq, compz, n, ilo, ihi, h, desch, t, desct, alpha, beta, q, descq, z, descz, &
        work, lwork, info)
      character, intent(in) :: job, compq, compz
      integer, intent(in) :: n, ilo, ihi, desch(*), desct(*), descq(*), descz(*), lwork
      complex(kind(1.0d0)), intent(inout) :: h(*), t(*), alpha(*), beta(*), q(*), z(*), work(*)
      integer, intent(out) :: info
    end subroutine pzhgeqz2
    subroutine psggev2(jobvl, jobvr, n, a, desca, b, descb, alphar, alphai, beta, vl, descvl, vr, descvr, &
        work, lwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, desca(*), descb(*), descvl(*), descvr(*), lwork
      real(kind(1.0e0)), intent(inout) :: a(*), b(*), alphar(*), alphai(*), beta(*), vl(*), vr(*), work(*)
      integer, intent(out) :: info
    end subroutine psggev2
    subroutine pdggev2(jobvl, jobvr, n, a, desca, b, descb, alphar, alphai, beta, vl, descvl, vr, descvr, &
        work, lwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, desca(*), descb(*), descvl(*), descvr(*), lwork
      real(kind(1.0d0)), intent(inout) :: a(*), b(*), alphar(*), alphai(*), beta(*), vl(*), vr(*), work(*)
      integer, intent(out) :: info
    end subroutine pdggev2
    subroutine pcggev2(jobvl, jobvr, n, a, desca, b, descb, alpha, beta, vl, descvl, vr, descvr, work, &
        lwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, desca(*), descb(*), descvl(*), descvr(*), lwork
      complex(kind(1.0e0)), intent(inout) :: a(*), b(*), alpha(*), beta(*), vl(*), vr(*), work(*)
      integer, intent(out) :: info
    end subroutine pcggev2
    subroutine pzggev2(jobvl, jobvr, n, a, desca, b, descb, alpha, beta, vl, descvl, vr, descvr, work, &
        lwork, info)
      character, intent(in) :: jobvl, jobvr
      integer, intent(in) :: n, desca(*), descb(*), descvl(*), descvr(*), lwork
      complex(kind(1.0d0)), intent(inout) :: a(*), b(*), alpha(*), beta(*), vl(*), vr(*), work(*)
      integer, intent(out) :: info
    end subroutine pzggev2
    subroutine psgges2(jobvsl, jobvsr, sort, selctg, n, a, desca, b, descb, sdim, alphar, alphai, beta, vsl, &
        descvsl, vsr, descvsr, work, lwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, desca(*), descb(*), descvsl(*), descvsr(*), lwork
      real(kind(1.0e0)), intent(inout) :: a(*), b(*), alphar(*), alphai(*), beta(*), vsl(*), vsr(*), work(*)
      integer, intent(out) :: sdim, info
    end subroutine psgges2
    subroutine pdgges2(jobvsl, jobvsr, sort, selctg, n, a, desca, b, descb, sdim, alphar, alphai, beta, vsl, &
        descvsl, vsr, descvsr, work, lwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, desca(*), descb(*), descvsl(*), descvsr(*), lwork
      real(kind(1.0d0)), intent(inout) :: a(*), b(*), alphar(*), alphai(*), beta(*), vsl(*), vsr(*), work(*)
      integer, intent(out) :: sdim, info
    end subroutine pdgges2
    subroutine pcgges2(jobvsl, jobvsr, sort, selctg, n, a, desca, b, descb, sdim, alpha, beta, vsl, descvsl, &
        vsr, descvsr, work, lwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, desca(*), descb(*), descvsl(*), descvsr(*), lwork
      complex(kind(1.0e0)), intent(inout) :: a(*), b(*), alpha(*), beta(*), vsl(*), vsr(*), work(*)
      integer, intent(out) :: sdim, info
    end subroutine pcgges2
    subroutine pzgges2(jobvsl, jobvsr, sort, selctg, n, a, desca, b, descb, sdim, alpha, beta, vsl, descvsl, &
        vsr, descvsr, work, lwork, info)
      character, intent(in) :: jobvsl, jobvsr, sort
      logical, external :: selctg
      integer, intent(in) :: n, desca(*), descb(*), descvsl(*), descvsr(*), lwork
      complex(kind(1.0d0)), intent(inout) :: a(*), b(*), alpha(*), beta(*), vsl(*), vsr(*), work(*)
      integer, intent(out) :: sdim, info
    end subroutine pzgges2
  end interface
end module hesstri_scalapack
